/* Runs on the two sides of a stage: carrying one across, and finding one on which a faulty stage errs. */
#include <stdlib.h>

#include "core/course/marking/marking.h"
#include "core/runs/path.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "core/walk/without.h"

enum { LONGEST_RUN = 2000 };

/* What a reply says of one side of the stage. An a2a's side is its word, with the main branch as a run of
 * the counter automaton. */
typedef struct {
    VEC(Answer) readings; /* Witnesses; parallel transitions may give several. */
    Mark fault;           /* If there is none. */
} ReplySide;

static bool has_words(const Question *question) {
    return question->automaton->kind == KIND_A2A;
}

static Values values_of(const Answer *answer) {
    return answer->run ? answer->run->params : answer->timed_run->params;
}

/* values = [ "[" { parameter "=" number } "]" ] */
static void read_some_values(Reader *r, const Table *params, Values values) {
    const char *fix = "values come first, as in [x = 3]";
    if (!take_if(r, T_OPEN_SQUARE)) return;
    while (!take_if(r, T_CLOSE_SQUARE)) {
        Id x = known_name(r, expect(r, T_NAME, "a parameter or `]`", fix), params, "parameter", "");
        if (peek(r).relation != REL_EQUAL) unexpected(r, "`=`", fix);
        take(r);
        values.at[x] = expect_number(r, "a natural number", fix);
        take_if(r, T_COMMA);
    }
}

typedef struct {
    Arena *arena;
    const Question *question;
    RunPath path;
    const TimedRun *run;
} Timetable;

static void find_times(void *context) {
    Timetable *t = context;
    t->run = path_timed_run(t->arena, t->question, t->path);
}

static void add_reading(Arena *arena, ReplySide *side, const Question *question, Answer answer) {
    Answer judged = run_judged(arena, question, answer);
    if (judged.verdict == VERDICT_YES) {
        PUSH(arena, side->readings, judged);
        return;
    }
    side->fault = mark_wrong(arena, "That is a run, but no witness: %s.", judged.reason);
}

static ReplySide side_along(Arena *arena, const Question *question, Values values, RunPath path) {
    Question chosen = *question;
    chosen.fixed = values;
    ReplySide side = {0};
    if (question->automaton->kind == KIND_PTA) {
        Timetable t = {.arena = arena, .question = &chosen, .path = path};
        Status status = attempt(arena->budget, find_times, &t);
        if (status != STATUS_OK && status != STATUS_BAD_INPUT) pass_on(arena->budget);
        if (t.run)
            add_reading(arena, &side, question, (Answer){.timed_run = t.run});
        else
            side.fault = mark_wrong(arena, "%s", as_sentence(arena, arena->budget->error.message));
        return side;
    }
    PathRuns found = path_runs(arena, &chosen, path, true);
    if (!found.runs.count) side.fault = mark_path_fault(arena, &found);
    EACH(i, found.runs)
        add_reading(arena, &side, question, (Answer){.run = found.runs.at[i]});
    return side;
}

/* At an a2a the states are the same on both sides, so the numbers are what there is to carry. */
static void expect_numbers(Reader *r, RunPath path, const char *what, const char *fix) {
    EACH(i, path.stops)
        if (!path.stops.at[i].valued)
            reject(r->arena->budget, path.stops.at[i].span, fix, "this state needs its %s", what);
}

/* `usual` has the values of the automaton `of`, for the parameters that the reply leaves out; or is NULL. */
static ReplySide read_run_side(Reader *r, const Question *question, const Automaton *of, const Answer *usual,
                               bool numbered) {
    Arena *arena = r->arena;
    const Automaton *a = question->automaton;
    Values values = question_values(arena, question);
    EACH(x, values) {
        Id same_name = usual ? name_find(&of->params, name_of(&a->params, x)) : NONE;
        if (same_name != NONE) values.at[x] = values_of(usual).at[same_name];
    }
    read_some_values(r, &a->params, values);
    const char *fix =
        format(arena, "list the states that the run passes, from %s on%s", state_text(arena, a, a->init),
               question->ask == ASK_REACH ? "" : "; those in a last bracket repeat for ever");
    RunPath path = read_path(r, a, question->ask != ASK_REACH, fix);
    if (numbered) expect_numbers(r, path, "counter value", "write each as in (p, 0)");
    return side_along(arena, question, values, path);
}

/* Turns each position of the head into the value for which it stands. */
static Mark mark_positions(Arena *arena, const Automaton *a2a, Word word, RunPath path) {
    EACH(i, path.stops) {
        int64_t position = path.stops.at[i].value.numerator, value = position;
        if (position < word.prefix.count && word.prefix.at[position])
            return mark_wrong(arena,
                              "Position %" PRId64 " has the letter %s, but in %s the head stands on a `_`. "
                              "Every letter has a position, and the first is 0.",
                              position, name_text(arena, name_of(&a2a->letters, word.prefix.at[position])),
                              state_text(arena, a2a, path.stops.at[i].state));
        EACH(j, word.prefix)
            value -= j < position && word.prefix.at[j];
        path.stops.at[i].value = WHOLE(value);
    }
    return RIGHT;
}

static ReplySide read_word_side(Reader *r, const Stage *stage) {
    Arena *arena = r->arena;
    const Question *old = &stage->parent->question;
    const char *fix = "write the word, `;` and the main branch, as in: _ x (_); (p, 0) (q, 2)";
    Readers parts = reply_parts(r, NULL);
    Word word = read_word(&parts.at[0], &stage->question.automaton->letters, "");
    if (parts.count != 2) reject(arena->budget, parts.at[0].last, fix, "one `;` and a branch have to follow");
    RunPath path = read_path(&parts.at[1], old->automaton, false, fix);
    expect_numbers(r, path, "position in the word", fix);
    Values values;
    Mark spelling = mark_parameter_word(arena, &old->automaton->params, word, &values);
    if (spelling.kind == MARK_RIGHT) spelling = mark_positions(arena, stage->question.automaton, word, path);
    if (spelling.kind != MARK_RIGHT) return (ReplySide){.fault = spelling};
    ReplySide side = side_along(arena, old, values, path);
    if (!side.readings.count && side.fault.kind == MARK_WRONG && values.count)
        side.fault.reason = format(arena,
                                   "That word says %s, and on it the main branch fails. Read as a run, with "
                                   "a value for each position: %s",
                                   values_text(arena, &old->automaton->params, values), side.fault.reason);
    return side;
}

static ReplySide read_side(Reader *r, const Stage *stage, bool own, const Answer *given) {
    const Question *old = &stage->parent->question, *question = own ? &stage->question : old;
    if (has_words(question)) return read_word_side(r, stage);
    bool from_word = given && has_words(&stage->question);
    return read_run_side(r, question, (own ? old : &stage->question)->automaton, from_word ? NULL : given,
                         from_word);
}

static void add_values(Text *text, const Automaton *a, Values values) {
    if (values.count) text_add(text, "[%s] ", values_text(text->arena, &a->params, values));
}

/* Whether another transition between the same states leads to another value. */
static bool is_a_choice(const Automaton *a, const Run *run, Id visit) {
    bool choice = false;
    for (Id i = 0; visit && i < a->transitions.count; i++) {
        const Transition *t = &a->transitions.at[i],
                         *taken = &a->transitions.at[run->visits.at[visit].transition];
        choice |= t->from == taken->from && t->to == taken->to && op_effect(t->op) != op_effect(taken->op);
    }
    return choice;
}

/* With its values, or times, where the states alone would leave a choice. */
static void add_path(Text *text, const Question *question, const Answer *answer) {
    Arena *arena = text->arena;
    const Automaton *a = question->automaton;
    if (answer->timed_run) {
        EACH(i, answer->timed_run->visits) {
            TimedVisit visit = answer->timed_run->visits.at[i];
            text_add(text, "%s(%s, %s)", i ? " " : "", state_text(arena, a, visit.state),
                     fraction_text(arena, visit.ticks, answer->timed_run->ticks_per_unit));
        }
        return;
    }
    if (!answer->run || answer->run->visits.count > LONGEST_RUN)
        give_up(arena->budget, STATUS_TOO_LARGE, "the run is too long to be written out");
    const Run *run = answer->run;
    bool early = run->loop && !is_a_choice(a, run, run->visits.count - 1); /* As in p (q), for p q (q). */
    for (Id i = 0; i + early < run->visits.count; i++) {
        Visit visit = run->visits.at[i];
        text_add(text, "%s%s", i ? " " : "", run->loop && i + early == run->loop ? "(" : "");
        if (is_a_choice(a, run, i))
            text_add(text, "(%s, %" PRId64 ")", state_text(arena, a, visit.state), visit.value);
        else
            text_put(text, state_text(arena, a, visit.state));
    }
    if (run->loop) text_put(text, ")");
}

const char *run_as_typed(Arena *arena, const Question *question, const Answer *answer) {
    Text text = {.arena = arena};
    if (answer->word) return word_text(arena, question->automaton, answer->word);
    if (answer->run || answer->timed_run) add_values(&text, question->automaton, values_of(answer));
    add_path(&text, question, answer);
    return text.bytes;
}

/* A finite run with all of its values, or with the positions of their `_` in its parameter word. */
static void add_numbered(Text *text, const Automaton *a, const Run *run, bool positions) {
    EACH(i, run->visits) {
        Visit visit = run->visits.at[i];
        int64_t number = visit.value;
        EACH(x, run->params)
            number += positions && run->params.at[x] < visit.value;
        text_add(text, "%s(%s, %" PRId64 ")", i ? " " : "", state_text(text->arena, a, visit.state), number);
    }
}

const char *counterpart_as_typed(Arena *arena, const Stage *stage, const Answer *old) {
    Answer own = carried_forwards(arena, stage, *old);
    Text text = {.arena = arena};
    text_put(&text, run_as_typed(arena, &stage->question, &own));
    if (!own.word) return text.bytes;
    text_put(&text, "; ");
    add_numbered(&text, stage->parent->question.automaton, old->run, true);
    return text.bytes;
}

/* ---- Carrying. */

/* carry = ("forwards" | "backwards") stage "of" query */
void read_carry(Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    e->backwards = take_word(r, "backwards");
    if (!e->backwards && !take_word(r, "forwards"))
        unexpected(r, "`forwards` or `backwards`", "for example: @answer carry forwards reach of buchi A f");
    Token name = expect(r, T_NAME, "a stage", NULL);
    const Stage *stage = read_stage_of(e, r, name);
    if (stage->reduction->role != ROLE_LINK &&
        !(has_words(&stage->question) && stage->reduction->keeps_states))
        reject(arena->budget, name.span, NULL, "this stage does not turn one run into another");
    Reader given = passage_reader(arena, e->lesson, e->page->given);
    ReplySide side = read_side(&given, stage, e->backwards, NULL);
    if (!side.readings.count)
        reject(arena->budget, e->page->given.span, side.fault.reason, "this is no witness");
    e->run = side.readings.at[0];
}

static const char *configuration(Arena *arena, const Automaton *a, const Answer *answer, Id i) {
    if (answer->timed_run) {
        TimedVisit visit = answer->timed_run->visits.at[i];
        return format(arena, "%s at time %s", state_text(arena, a, visit.state),
                      fraction_text(arena, visit.ticks, answer->timed_run->ticks_per_unit));
    }
    Visit visit = run_at(arena->budget, answer->run, i);
    return format(arena, "(%s, %" PRId64 ")", state_text(arena, a, visit.state), visit.value);
}

/* A time may be rounded either way. */
static bool alike_at(Budget *budget, const Answer *one, const Answer *other, Id i) {
    if (one->run) {
        Visit a = run_at(budget, one->run, i), b = run_at(budget, other->run, i);
        return a.state == b.state && a.value == b.value;
    }
    const TimedRun *a = one->timed_run, *b = other->timed_run;
    return a->visits.at[i].state == b->visits.at[i].state &&
           llabs(checked_multiply(budget, a->visits.at[i].ticks, b->ticks_per_unit) -
                 checked_multiply(budget, b->visits.at[i].ticks, a->ticks_per_unit)) <
               checked_multiply(budget, a->ticks_per_unit, b->ticks_per_unit);
}

static Id listed(const Answer *answer) {
    return answer->run ? answer->run->visits.count : answer->timed_run->visits.count;
}

static Id length_of(const Answer *answer) {
    return answer->run && answer->run->loop ? NONE : listed(answer);
}

/* What a witness of the stage says about the old run. A finite one that stands for an infinite one may fix
 * only its beginning: any way on that the lemma's argument finds will do. */
static Answer told_by(const Exercise *e, Answer own, bool *only_begins) {
    const Stage *stage = e->prediction.stage;
    if (has_words(&stage->question)) return own;
    Answer back = carried_backwards(e->arena, stage, own);
    if (back.verdict != VERDICT_YES || back.long_run)
        give_up(e->arena->budget, STATUS_TOO_LARGE, "the run cannot be traced back move by move");
    if (length_of(&back) != NONE || own.run->loop) return back;
    bool has_round = false;
    for (Id i = 1; i < own.run->visits.count; i++) {
        StageTrace trace = stage->transitions.at[stage->kept.at[own.run->visits.at[i].transition]];
        has_round |= trace.born && trace.origin.completes;
    }
    *only_begins = !e->backwards || !has_round;
    if (*only_begins)
        back.run =
            run_along(e->arena, stage->parent->question.automaton, back.run->params,
                      stage_completed_in(e->arena, stage, own.run, 1, own.run->visits.count), (Ids){0});
    return back;
}

/* NULL if the two witnesses are counterparts. */
static const char *parting(const Exercise *e, Answer old, Answer own) {
    Arena *arena = e->arena;
    const Automaton *a = e->prediction.stage->parent->question.automaton;
    bool only_begins = false;
    Answer told = told_by(e, own, &only_begins);
    const Answer *yours = e->backwards ? &old : &told, *given = e->backwards ? &told : &old;
    const char *your_values = values_text(arena, &a->params, values_of(yours)),
               *given_values = values_text(arena, &a->params, values_of(given)),
               *subject = e->backwards ? "yours" : "the run that yours stands for",
               *other = e->backwards ? "the run that the given one stands for" : "the given one";
    if (!same(your_values, given_values))
        return format(arena, "%s has %s, and %s has %s", subject, your_values, other, given_values);
    /* Two lassos that agree this long agree for ever. */
    uint64_t enough = ((uint64_t)listed(yours) + 1) * (listed(given) + 1);
    for (Id i = 0; i < LESSER(enough, LESSER(length_of(yours), length_of(given))); i++) {
        spend(arena->budget, 1);
        if (!alike_at(arena->budget, yours, given, i))
            return format(arena, "after %s %s is in %s, and %s in %s", counted(arena, i, "step"), subject,
                          configuration(arena, a, yours, i), other, configuration(arena, a, given, i));
    }
    if (only_begins || length_of(yours) == length_of(given)) return NULL;
    return format(arena, "%s %s than %s", subject,
                  length_of(yours) < length_of(given) ? "ends sooner" : "goes on for longer", other);
}

static Mark with_lockstep(Mark mark, Arena *arena, const Stage *stage, Answer run, bool backwards) {
    mark.question = (backwards ? stage : stage->parent)->question;
    mark.answer = run;
    mark.lockstep = (backwards ? lockstep_backwards : lockstep_forwards)(arena, stage, run, false);
    return mark;
}

Mark mark_carry(const Exercise *e, Reader *r) {
    const Stage *stage = e->prediction.stage;
    ReplySide side = read_side(r, stage, !e->backwards, &e->run);
    Mark mark = side.fault;
    EACH(i, side.readings) {
        Answer yours = side.readings.at[i], own = e->backwards ? e->run : yours;
        const char *why = parting(e, e->backwards ? yours : e->run, own);
        if (!why) return with_lockstep(RIGHT, e->arena, stage, own, !has_words(&stage->question));
        mark = mark_wrong(e->arena, "That is a witness, but no counterpart of the given run: %s.", why);
        mark.question = (e->backwards || has_words(&stage->question) ? stage->parent : stage)->question;
        mark.answer = yours;
    }
    return mark;
}

const char *carry_solution(const Exercise *e) {
    const Stage *stage = e->prediction.stage;
    if (!e->backwards) return format(e->arena, "answer %s", counterpart_as_typed(e->arena, stage, &e->run));
    if (has_words(&stage->question)) {
        Text text = {.arena = e->arena};
        add_values(&text, stage->parent->question.automaton, e->run.run->params);
        add_numbered(&text, stage->parent->question.automaton, e->run.run, false);
        return format(e->arena, "answer %s", text.bytes);
    }
    Answer old = carried_backwards(e->arena, stage, e->run);
    return format(e->arena, "answer %s", run_as_typed(e->arena, &stage->parent->question, &old));
}

/* ---- Breaking. */

/* omission = part "in" stage "of" query */
static Omission read_omission(Exercise *e, Reader *r) {
    const char *fix = "for example: Fin in gadget of exists A F done";
    Token word = take(r);
    if (!take_word(r, "in")) unexpected(r, "`in` and a stage", fix);
    const Stage *stage = read_stage_of(e, r, expect(r, T_NAME, "a stage", fix));
    const ConstructionPart *part = part_named(stage->reduction, span_text(r, word.span));
    if (!part)
        reject(e->arena->budget, word.span, "in a walk, `without` lists the parts",
               "the stage %s has no such part", stage->reduction->name);
    return omission_of(e->arena, stage, part);
}

void read_break(Exercise *e, Reader *r) {
    Omission o = read_omission(e, r);
    if (!o.original || o.answer.verdict != verdict_opposite(o.original))
        reject(e->arena->budget, e->page->subject.span, "`without PART` offers an input on which it does",
               "floe finds no change in the answer when this part is left out");
    e->omission = COPY(e->arena, Omission, &o, 1);
}

const Question *break_question(const Exercise *e) {
    return e->omission->original == VERDICT_NO ? &e->omission->stage->question
                                               : &e->prediction.stage->parent->question;
}

/* The two answers differ, so every witness on the one side lacks a counterpart on the other. */
Mark mark_break(const Exercise *e, Reader *r) {
    const Question *question = break_question(e);
    if (has_words(question)) {
        Reader again = *r;
        Automaton faulty = *question->automaton;
        faulty.name = FAULTY_NAME;
        Mark mark = mark_word(e->arena, COPY(e->arena, Automaton, &faulty, 1), r);
        if (mark.kind != MARK_RIGHT) return mark;
        Word word = read_word(&again, &question->automaton->letters, "");
        mark.reason = "That word cheats.";
        return with_lockstep(mark, e->arena, e->omission->stage,
                             (Answer){.word = COPY(e->arena, Word, &word, 1)}, true);
    }
    ReplySide side = read_run_side(r, question, NULL, NULL, false);
    if (!side.readings.count) return side.fault;
    bool cheats = e->omission->original == VERDICT_NO;
    Mark mark = RIGHT;
    mark.reason = cheats ? "That run cheats." : "That run is lost.";
    return with_lockstep(mark, e->arena, e->omission->stage, side.readings.at[0], cheats);
}

const char *break_solution(const Exercise *e) {
    const Omission *o = e->omission;
    return format(e->arena, "answer %s",
                  run_as_typed(e->arena, break_question(e),
                               o->original == VERDICT_NO ? &o->answer
                               : o->lockstep.beats.count
                                   ? &o->lockstep.before
                                   : (Answer[]){decide_within_limits(e->arena, break_question(e))}));
}

Mark need_breaks(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    Omission o = read_omission(COPY(arena, Exercise, e, 1), r);
    if (!o.original || !o.answer.verdict)
        return mark_undecided(arena,
                              o.answer.verdict ? "the input's own answer is unknown" : o.answer.reason);
    if (o.answer.verdict == o.original)
        return mark_wrong(arena, "On this input it does no harm to leave %s out: with it and without it, %s.",
                          o.part->name,
                          o.original == VERDICT_YES ? "there is a witness" : "there is no witness");
    Mark mark = RIGHT;
    mark.reason = format(arena, "Without %s, the stage's answer on your input turns from %s into %s.",
                         o.part->name, verdict_word(o.original), verdict_word(o.answer.verdict));
    mark.lockstep = o.lockstep;
    return mark;
}
