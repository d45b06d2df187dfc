/* Reading a path, and what can be wrong with one in any kind of automaton. */
#include "core/runs/path.h"

#include "core/check/check.h"
#include "core/syntax/print.h"

/* Whether `(q, 3)` comes next. Where states are numbers, it may also be the loop that a path must have. */
static bool valued_stop_is_next(Reader ahead, const Automaton *a, bool loop_is_due) {
    if (!take_if(&ahead, T_OPEN) || !take_if(&ahead, T_NAME) || !take_if(&ahead, T_COMMA)) return false;
    if (peek(&ahead).kind == T_MINUS) return true;
    if (!is_number(peek(&ahead))) return false;
    if (a->kind != KIND_OCA) return true;
    bool is_state = name_find(&a->state_names, take(&ahead).name) != NONE;
    return !is_state || (take_if(&ahead, T_CLOSE) && !(loop_is_due && peek(&ahead).kind == T_END));
}

static void read_stops(Reader *r, const Automaton *a, RunPath *path, bool loop_is_due) {
    const char *where = format(r->arena, " in %s", name_text(r->arena, a->name));
    while (peek(r).kind == T_NAME || valued_stop_is_next(*r, a, loop_is_due)) {
        PathStop stop = {.span = peek(r).span};
        stop.valued = take_if(r, T_OPEN);
        stop.state = known_name(r, take(r), &a->state_names, "state", where);
        if (stop.valued) {
            take(r);
            stop.value = a->kind == KIND_PTA
                             ? expect_fraction(r, "a time", "write it as in (l, 2) or (l, 3/2)")
                             : WHOLE(expect_number(r, "a counter value", "the counter is never below 0"));
            const char *fix = a->kind == KIND_MINSKY
                                  ? "a state with its counters a and b is written (q, 2, 0)"
                                  : "a state with its value is written (q, 3)";
            if (a->kind == KIND_MINSKY) {
                expect(r, T_COMMA, "`,` and the value of b", fix);
                stop.second = expect_number(r, "the value of b", fix);
            }
            expect(r, T_CLOSE, "`)`", fix);
        }
        stop.span = span_since(r, stop.span);
        PUSH(r->arena, path->stops, stop);
        if (!take_if(r, T_COMMA)) take_if(r, T_ARROW);
    }
}

RunPath read_path(Reader *r, const Automaton *a, bool infinite, const char *fix) {
    RunPath path = {.loop = NONE};
    read_stops(r, a, &path, infinite);
    if (infinite || peek(r).kind == T_OPEN) {
        expect(r, T_OPEN, "a state, or `(` before the states that repeat for ever", fix);
        path.loop = path.stops.count;
        read_stops(r, a, &path, false);
        if (path.loop == path.stops.count) unexpected(r, "a state", fix);
        expect(r, T_CLOSE, "a state or `)`", fix);
        expect_end(r, "nothing can follow the bracket, which repeats for ever; a value is written (q, 3)");
    }
    if (!path.stops.count || peek(r).kind != T_END) unexpected(r, "a state", fix);
    return path;
}

PathStop path_stop(RunPath path, Id place) {
    if (place < path.stops.count) return path.stops.at[place];
    ASSUME(path.loop < path.stops.count);
    PathStop stop = path.stops.at[path.loop + (place - path.loop) % (path.stops.count - path.loop)];
    stop.valued = false;
    return stop;
}

static const char *step_name(Arena *arena, RunPath path, Id stop) {
    return stop == path.stops.count ? "the step that closes the loop" : format(arena, "step %u", stop);
}

const char *path_step_text(Arena *arena, const Automaton *a, RunPath path, Id stop) {
    return format(arena, "%s, from %s to %s,", step_name(arena, path, stop),
                  state_text(arena, a, path_stop(path, stop - 1).state),
                  state_text(arena, a, path_stop(path, stop).state));
}

PathFault path_start_fault(Arena *arena, const Automaton *a, RunPath path) {
    PathStop first = path.stops.at[0];
    const char *init = state_text(arena, a, a->init);
    if (first.state != a->init)
        return (PathFault){format(arena, "a run starts in the initial state, which is %s", init),
                           format(arena, "list every state that it passes, from %s on", init), first.span};
    if (!first.value.numerator && !first.second) return (PathFault){0};
    if (a->kind == KIND_MINSKY)
        return (PathFault){"a run starts with both counters at 0", format(arena, "write %s alone", init),
                           first.span};
    return (PathFault){a->kind == KIND_PTA ? "a run starts at time 0" : "a run starts with the counter at 0",
                       format(arena, "write (%s, 0), or %s alone", init, init), first.span};
}

PathFault path_gap_fault(Arena *arena, const Automaton *a, RunPath path, Id stop) {
    Id from = path_stop(path, stop - 1).state;
    const char *here = state_text(arena, a, from);
    Ids next = {0};
    for (Id i = 0; i < a->transitions.count && next.count < 100; i++)
        if (a->transitions.at[i].from == from) ids_add(arena, &next, a->transitions.at[i].to);
    return (PathFault){
        format(arena, "%s goes from %s to %s, but there is no such transition", step_name(arena, path, stop),
               here, state_text(arena, a, path_stop(path, stop).state)),
        next.count ? format(arena, "%s leads to %s", here, chosen_names_text(arena, &a->state_names, next, 6))
                   : format(arena, "no transition leaves %s, so end the run there", here),
        path_stop(path, stop).span};
}

bool automata_alike(Arena *arena, const Automaton *a, const Automaton *b) {
    Text one = {.arena = arena}, other = {.arena = arena};
    write_automaton(&one, a, "A");
    write_automaton(&other, b, "A");
    return same(one.bytes, other.bytes);
}

Answer read_run(Reader *r, const Question *question) {
    Arena *arena = r->arena;
    const Automaton *a = question->automaton;
    const char *fix =
        format(arena, "list the states that the run passes, from %s on%s", state_text(arena, a, a->init),
               a->kind != KIND_OCA ? "" : "; those in a last bracket repeat for ever");
    RunPath path = read_path(r, a, false, fix);
    Answer answer = {.verdict = VERDICT_YES};
    if (a->kind == KIND_PTA)
        answer.timed_run = path_timed_run(arena, question, path);
    else if (a->kind == KIND_MINSKY)
        answer.run = path_minsky_run(arena, a, path);
    else
        answer.run = path_run(arena, question, path);
    const char *fault =
        answer.run ? run_fault(arena, a, answer.run) : timed_run_fault(arena, a, answer.timed_run);
    if (fault)
        give_up(arena->budget, STATUS_INTERNAL, "floe misread this run, which is a bug in floe: %s", fault);
    return answer;
}
