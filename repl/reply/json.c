#include "repl/reply/json.h"

#include "core/base/unicode.h"

static void add_quoted(Text *json, const char *string) {
    text_put(json, "\"");
    for (size_t size; *string; string += size) {
        uint32_t character = utf8_decode(string, &size);
        if (character == '\n')
            text_put(json, "\\n");
        else if (character == '"' || character == '\\')
            text_add(json, "\\%c", *string);
        else if (is_control(character))
            text_add(json, "\\u%04x", character);
        else
            utf8_encode(json, character);
    }
    text_put(json, "\"");
}

static void begin_value(Text *json, const char *key) {
    const char *last = json->length ? &json->bytes[json->length - 1] : "[";
    if (*last != '[' && *last != '{') text_put(json, ",");
    if (!key) return;
    add_quoted(json, key);
    text_put(json, ":");
}

void json_open(Text *json, const char *key, char bracket) {
    begin_value(json, key);
    text_bytes(json, &bracket, 1);
}

void json_close(Text *json, char bracket) {
    text_bytes(json, &bracket, 1);
}

void json_string(Text *json, const char *key, const char *value) {
    begin_value(json, key);
    add_quoted(json, value);
}

void json_number(Text *json, const char *key, int64_t value) {
    begin_value(json, key);
    text_add(json, "%" PRId64, value);
}

void json_truth(Text *json, const char *key, bool value) {
    begin_value(json, key);
    text_put(json, value ? "true" : "false");
}

void json_strings(Text *json, const char *key, Strings values) {
    json_open(json, key, '[');
    EACH(i, values)
        json_string(json, NULL, values.at[i]);
    json_close(json, ']');
}

void json_names(Text *json, const char *key, const Table *names, const Ids *chosen) {
    json_open(json, key, '[');
    for (Id i = 0; i < (chosen ? chosen->count : names->count); i++)
        json_string(json, NULL, name_of(names, chosen ? chosen->at[i] : i));
    json_close(json, ']');
}
