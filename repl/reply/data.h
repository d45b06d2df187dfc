/* The fields of a reply. A `key` is NULL inside a list. Keys and values are copied. */
#pragma once

#include "core/base/number.h"
#include "core/base/table.h"
#include "repl/floe.h"

typedef struct {
    Arena *arena;
    VEC(FloeField) fields;
} Data;

/* `bracket` is [ or ] for a list, and { or } for an object. */
void data_open(Data *data, const char *key, char bracket);
void data_close(Data *data, char bracket);

void data_string(Data *data, const char *key, const char *value);
void data_number(Data *data, const char *key, int64_t value);
void data_decimal(Data *data, const char *key, double value);
void data_big(Data *data, const char *key, Number value);
void data_truth(Data *data, const char *key, bool value);
void data_strings(Data *data, const char *key, Strings values);

/* A list of the chosen names, or of all if `chosen` is NULL. */
void data_names(Data *data, const char *key, const Table *names, const Ids *chosen);

/* All that the command says, as one string. */
void data_prose(Data *data, const char *key);
