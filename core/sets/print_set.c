#include "core/sets/print_set.h"

#include <string.h>

#include "core/sets/read_set.h"
#include "core/syntax/print.h"

enum { MOST_VALUES_LISTED = 4 };

static const char *param_text(Arena *arena, const Table *params, Id x) {
    const char *name = name_of(params, x);
    return is_set_word(name) ? quoted_text(arena, name) : name_text(arena, name);
}

static void write_atom(Text *text, const Table *params, const Condition *c) {
    const char *x = param_text(text->arena, params, c->x),
               *y = c->y == NONE ? NULL : param_text(text->arena, params, c->y);
    if (c->kind == C_RESIDUE) {
        bool negated = c->relation != REL_EQUAL;
        text_add(text, "%s%s mod %" PRId64 " = %" PRId64 "%s", negated ? "!(" : "",
                 y ? format(text->arena, "(%s - %s)", x, y) : x, c->modulus, c->constant, negated ? ")" : "");
        return;
    }
    if (c->sums) {
        text_add(text, "%s %sin ", x, c->relation == REL_EQUAL ? "" : "not ");
        if (c->constant) text_add(text, "%" PRId64 " + ", c->constant);
        EACH(i, c->sums->steps)
            text_add(text, "%s%" PRId64 " N", i ? " + " : "", c->sums->steps.at[i]);
        return;
    }
    text_add(text, "%s %s %s", x, relation_text(c->relation), y ? y : "");
    if (!y || c->constant) text_add(text, "%s%" PRId64, y ? " + " : "", c->constant);
}

static void write_condition(Text *text, const Table *params, const Condition *c) {
    spend(text->arena->budget, 10);
    if (c->kind < C_AND) write_atom(text, params, c);
    if (c->kind >= C_AND && !c->parts.count) text_put(text, c->kind == C_AND ? "true" : "false");
    EACH(i, c->parts) {
        bool bracketed = c->parts.at[i]->kind >= C_AND;
        text_add(text, "%s%s", !i ? "" : c->kind == C_AND ? " & " : " | ", bracketed ? "(" : "");
        write_condition(text, params, c->parts.at[i]);
        if (bracketed) text_put(text, ")");
    }
}

const char *set_text(Arena *arena, const ValueSet *set) {
    Text text = {.arena = arena};
    if (!set->written) return NULL;
    write_condition(&text, &set->params, set->written);
    return text_string(&text);
}

static bool is_simple_symbol(const char *name) {
    static const char *const taken[] = {
        "_",   "as",   "let",  "exists", "forall", "match",  "par",    "and",     "or",          "not",
        "xor", "ite",  "mod",  "div",    "abs",    "true",   "false",  "NUMERAL", "HEXADECIMAL", "distinct",
        "pop", "push", "exit", "echo",   "reset",  "assert", "BINARY", "DECIMAL", "STRING"};
    for (size_t i = 0; i < LENGTH(taken); i++)
        if (same(name, taken[i])) return false;
    return !name[strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")];
}

/* Between bars, SMT-LIB has no way to write | or \. They become %7C and %5C, and so % becomes %25. */
static const char *symbol_text(Arena *arena, const char *name) {
    if (is_simple_symbol(name)) return name;
    Text text = {.arena = arena};
    for (; *name; name++)
        if (strchr("|\\%", *name) || (unsigned char)*name < ' ' || *name == 0x7F)
            text_add(&text, "%%%02X", (unsigned)*name);
        else
            text_bytes(&text, name, 1);
    return format(arena, "|%s|", text_string(&text));
}

static void write_smtlib_atom(Text *text, const Table *params, const Condition *c) {
    Arena *arena = text->arena;
    const char *left = symbol_text(arena, name_of(params, c->x)),
               *right = format(arena, "%" PRId64, c->constant),
               *y = c->y == NONE ? NULL : symbol_text(arena, name_of(params, c->y));
    if (c->kind == C_RESIDUE)
        left =
            format(arena, "(mod %s %" PRId64 ")", y ? format(arena, "(- %s %s)", left, y) : left, c->modulus);
    else if (y)
        right = c->constant ? format(arena, "(+ %s %s)", y, right) : y;
    if (c->relation == (REL_LESS | REL_GREATER))
        text_add(text, "(not (= %s %s))", left, right);
    else
        text_add(text, "(%s %s %s)", relation_text(c->relation), left, right);
}

static void write_smtlib(Text *text, const Table *params, const Condition *c) {
    spend(text->arena->budget, 10);
    if (c->kind < C_AND) {
        write_smtlib_atom(text, params, c);
    } else if (!c->parts.count) {
        text_put(text, c->kind == C_AND ? "true" : "false");
    } else {
        text_put(text, c->kind == C_AND ? "(and" : "(or");
        EACH(i, c->parts) {
            text_put(text, " ");
            write_smtlib(text, params, c->parts.at[i]);
        }
        text_put(text, ")");
    }
}

const char *set_smtlib(Arena *arena, const ValueSet *set) {
    Text text = {.arena = arena};
    if (!set->written) return NULL;
    write_smtlib(&text, &set->params, set->written);
    return text_string(&text);
}

const char *set_values_text(Arena *arena, const ValueSet *set, const int64_t values[]) {
    Ids mentioned = {0};
    condition_params(arena, set->written ? set->written : set->exact, &mentioned);
    Values shown = {0};
    EACH(x, set->params)
        PUSH(arena, shown,
             set->params.count <= MOST_VALUES_LISTED || ids_find(mentioned, x) != NONE ? values[x] : OPEN);
    return values_text(arena, &set->params, shown);
}
