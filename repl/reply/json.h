/* Writes JSON. A `key` is NULL inside an array. */
#pragma once

#include "core/base/table.h"
#include "core/base/text.h"

void json_open(Text *json, const char *key, char bracket);
void json_close(Text *json, char bracket);
void json_string(Text *json, const char *key, const char *value);
void json_number(Text *json, const char *key, int64_t value);
void json_truth(Text *json, const char *key, bool value);
void json_strings(Text *json, const char *key, Strings values);

/* A list of the chosen names, or of all if `chosen` is NULL. */
void json_names(Text *json, const char *key, const Table *names, const Ids *chosen);
