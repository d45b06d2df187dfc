/* Writes JSON. A `key` is NULL inside an array. */
#pragma once

#include "core/base/text.h"

void json_open(Text *json, const char *key, char bracket);
void json_close(Text *json, char bracket);
void json_string(Text *json, const char *key, const char *value);
void json_number(Text *json, const char *key, int64_t value);
void json_truth(Text *json, const char *key, bool value);
void json_strings(Text *json, const char *key, Strings values);
