#include "repl/reply/data.h"

#include "core/base/text.h"

static void add(Data *data, FloeField field) {
    if (field.key) field.key = string_copy(data->arena, field.key);
    PUSH(data->arena, data->fields, field);
}

void data_open(Data *data, const char *key, char bracket) {
    add(data, (FloeField){bracket == '[' ? FLOE_LIST : FLOE_OBJECT, key, NULL});
}

void data_close(Data *data, char bracket) {
    add(data, (FloeField){bracket == ']' ? FLOE_LIST_END : FLOE_OBJECT_END, NULL, NULL});
}

void data_string(Data *data, const char *key, const char *value) {
    add(data, (FloeField){FLOE_STRING, key, string_copy(data->arena, value)});
}

void data_number(Data *data, const char *key, int64_t value) {
    add(data, (FloeField){FLOE_LITERAL, key, format(data->arena, "%" PRId64, value)});
}

void data_decimal(Data *data, const char *key, double value) {
    add(data, (FloeField){FLOE_LITERAL, key, format(data->arena, "%.10g", value)});
}

void data_big(Data *data, const char *key, Number value) {
    add(data, (FloeField){FLOE_LITERAL, key, number_text(data->arena, value)});
}

void data_truth(Data *data, const char *key, bool value) {
    add(data, (FloeField){FLOE_LITERAL, key, value ? "true" : "false"});
}

void data_strings(Data *data, const char *key, Strings values) {
    data_open(data, key, '[');
    EACH(i, values)
        data_string(data, NULL, values.at[i]);
    data_close(data, ']');
}

void data_names(Data *data, const char *key, const Table *names, const Ids *chosen) {
    data_open(data, key, '[');
    for (Id i = 0; i < (chosen ? chosen->count : names->count); i++)
        data_string(data, NULL, name_of(names, chosen ? chosen->at[i] : i));
    data_close(data, ']');
}

void data_prose(Data *data, const char *key) {
    add(data, (FloeField){FLOE_ALL_PROSE, key, NULL});
}
