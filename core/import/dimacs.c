#include "core/import/dimacs.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/unicode.h"

enum { MOST_VARIABLES = 1000000 };

typedef struct {
    Arena *arena;
    const char *text;
    Span word;
} Scanner;

/* Moves to the next word, on this line only unless `anywhere`. False if there is none. */
static bool next_word(Scanner *s, bool anywhere) {
    size_t at = s->word.end, size;
    for (uint32_t c; c = utf8_decode(s->text + at, &size), is_blank(c) || (anywhere && c == '\n');)
        at += size;
    s->word.begin = at;
    for (uint32_t c; c = utf8_decode(s->text + at, &size), c && c != '\n' && !is_blank(c);)
        at += size;
    s->word.end = at;
    return s->word.begin < at;
}

static long number(const Scanner *s, const char *what, long least, long most) {
    const char *start = s->text + s->word.begin;
    bool typeset_minus = starts_with(start, "−");
    char *end = NULL;
    long value =
        s->word.begin < s->word.end ? strtol(start + (typeset_minus ? strlen("−") : 0), &end, 10) : 0;
    if (end != s->text + s->word.end)
        reject(s->arena->budget, s->word,
               "after `p cnf VARIABLES CLAUSES`, a clause is numbers that end in 0, as in `1 -3 0`",
               "expected %s", what);
    if (value < least || value > most)
        reject(s->arena->budget, s->word,
               least ? "correct the number, or the line `p cnf VARIABLES CLAUSES`" : NULL,
               "expected %s between %ld and %ld", what, least, most);
    return typeset_minus ? -value : value;
}

/* header = "p" "cnf" variables clauses */
static long read_header(Scanner *s, Cnf *cnf) {
    if (!next_word(s, false) ||
        !same_ignoring_case(substring(s->arena, s->text + s->word.begin, s->word.end - s->word.begin), "cnf"))
        reject(s->arena->budget, s->word, "the line is `p cnf VARIABLES CLAUSES`", "expected `cnf`");
    next_word(s, false);
    cnf->variables = (Id)number(s, "a number of variables", 0, MOST_VARIABLES);
    next_word(s, false);
    return number(s, "a number of clauses", 0, INT32_MAX);
}

Cnf read_dimacs(Arena *arena, const char *text) {
    Scanner s = {.arena = arena, .text = text};
    Cnf cnf = {0};
    Clause clause = {0};
    Span header = NOWHERE;
    long promised = -1;
    while (next_word(&s, true) && text[s.word.begin] != '%' && text[s.word.begin] != '\x1a') {
        spend(arena->budget, 1);
        if (text[s.word.begin] == 'c' || text[s.word.begin] == 'C') {
            s.word.end += strcspn(text + s.word.end, "\n");
        } else if (text[s.word.begin] == 'p' && promised < 0 && !cnf.clauses.count && !clause.count) {
            promised = read_header(&s, &cnf);
            header = s.word;
        } else {
            long most = promised < 0 ? MOST_VARIABLES : (long)cnf.variables,
                 literal = number(&s, "a literal", -most, most);
            cnf.variables = GREATER(cnf.variables, (Id)labs(literal));
            if (literal) PUSH(arena, clause, (int32_t)literal);
            if (literal) continue;
            /* A stray 0 after the last clause is common, and would otherwise make the formula false. */
            if (clause.count || promised < 0 || cnf.clauses.count < (Id)promised)
                PUSH(arena, cnf.clauses, clause);
            clause = (Clause){0};
        }
    }
    if (clause.count) PUSH(arena, cnf.clauses, clause);
    if (promised < 0 && !cnf.clauses.count)
        reject(arena->budget, (Span){0, 0}, "a DIMACS file has a line `p cnf VARIABLES CLAUSES`",
               "there is no formula here");
    if (promised >= 0 && cnf.clauses.count != (Id)promised)
        reject(arena->budget, header,
               "is the file complete, and does every clause end in 0? If so, correct this number",
               "the file announces %s, but has %u", counted(arena, (uint64_t)promised, "clause"),
               cnf.clauses.count);
    return cnf;
}
