#include "repl/tell/dead_ends.h"

#include "core/ask/dead_ends.h"
#include "core/syntax/print.h"

void warn_of_dead_end(Call *call, const Question *question, Verdict verdict) {
    Arena *arena = call->arena, *scratch = arena_open(arena);
    const Automaton *a = question->automaton;
    DeadEnd end = dead_end_behind(scratch, question, verdict);
    const char *outcome = question->ask == ASK_FORALL   ? "break the formula"
                          : question->ask == ASK_EXISTS ? "satisfy the formula"
                                                        : "visit it for ever";
    const char *state = end.kind ? state_text(arena, a, end.state) : "";
    if (end.kind == DEAD_END_EVERYWHERE) {
        remark(call->r, REMARK_WARNING, call->word,
               "a run that ends does not count; a loop such as q -> q lets it go on",
               "%s has no infinite run at all%s", name_text(arena, a->name),
               question->ask == ASK_FORALL ? ", so every formula holds" : "");
    } else if (end.kind == DEAD_END_STATE) {
        remark(call->r, REMARK_WARNING, call->word,
               format(arena, "with the loop %s -> %s, such a run would %s", state, state, outcome),
               "%s is reachable, but a dead end, and a run that ends does not count", state);
    } else if (end.kind == DEAD_END_CONFIGURATION) {
        const char *values = shortened(arena, values_text(arena, &a->params, end.params), 200);
        remark(call->r, REMARK_WARNING, call->word,
               format(arena, "a run that ends does not count; if it stayed there, it would %s", outcome),
               "%s%s%s(%s, %" PRId64 ") is reachable, but a dead end", *values ? "with " : "", values,
               *values ? ", " : "", state, end.value);
    }
    arena_close(scratch);
}
