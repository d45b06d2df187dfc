/* A witness in sentences and rows of tables, for somebody else to set. */
#pragma once

#include "core/base/text.h"
#include "core/reduce/record/stage.h"

typedef enum {
    TOLD_PROSE,
    TOLD_ITEM,  /* An entry of a list, or a formula. */
    TOLD_RUN,   /* The run itself, as a query would show it. It has no text. */
    TOLD_TABLE, /* Starts a table. Its text has an l or r for each column. */
    TOLD_HEADING,
    TOLD_ROW, /* With one cell, it stands outside the columns. */
} ToldKind;

typedef struct {
    ToldKind kind;
    const char *cells[4]; /* Only those of a table have more than one. */
} ToldLine;

typedef struct {
    Arena *arena;
    const Stage *stage, *run_stage; /* The answer is to the question of the second. */
    Answer answer;
    Id most; /* Rows, or lines. */
    bool all;
    VEC(ToldLine) lines;
    const char *field; /* If set, programs get `numbers` under this name. */
    Values numbers;
} WitnessTelling;

#define TELL(t, kind, ...) PUSH((t)->arena, (t)->lines, (ToldLine){kind, {format((t)->arena, __VA_ARGS__)}})
#define TELL_CELLS(t, kind, ...) PUSH((t)->arena, (t)->lines, (ToldLine){kind, {__VA_ARGS__}})
