#include "core/course/marking/exercise.h"

#include <string.h>

#include "core/course/marking/build.h"
#include "core/course/marking/marking.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "core/syntax/read_question.h"
#include "core/walk/walk.h"

Lines passage_lines(Arena *arena, const Lesson *lesson, Passage passage) {
    Lines lines = {0};
    Source source = {.text = passage.text, .length = strlen(passage.text), .lines_read = passage.line - 1};
    for (Statement s; source_next(&source, &s);) {
        size_t start = s.start + strspn(s.text + s.start, " \t");
        size_t begin = passage.span.begin + (size_t)(s.text - passage.text);
        Line line = {
            s,
            {substring(arena, s.text + start, s.length - start), {begin + start, begin + s.length}, s.line},
            false};
        Arena *scratch = arena_open(arena);
        Reader r = passage_reader(scratch, lesson, line.passage);
        line.defines = is_definition(&r);
        if (peek(&r).kind != T_END) PUSH(arena, lines, line);
        arena_close(scratch);
    }
    return lines;
}

static void add_definitions(Workspace *w, const Lesson *lesson, Passage passage) {
    Lines lines = passage_lines(w->arena, lesson, passage);
    EACH(i, lines) {
        if (!lines.at[i].defines) continue;
        Arena *scratch = arena_open(w->arena);
        Reader r = passage_reader(scratch, lesson, lines.at[i].passage);
        read_definition(&r, w);
        arena_close(scratch);
    }
}

/* Secrets come last, so that they do not change which automaton a later page adds to. */
Workspace *lesson_workspace(Arena *arena, const Lesson *lesson, Id pages, bool with_secrets) {
    Workspace *w = workspace_new(arena_open(arena));
    for (int secret = 0; secret <= with_secrets; secret++)
        for (Id i = 0; i < pages; i++)
            EACH(j, lesson->pages.at[i].parts) {
                Part part = lesson->pages.at[i].parts.at[j];
                if (part.kind != PART_PROSE && (part.kind == PART_SECRET) == secret)
                    add_definitions(w, lesson, part.passage);
            }
    return w;
}

Question read_query(Reader *r, const Workspace *w, Ask last) {
    Ask ask = ask_of(peek(r));
    if (ask > last) unexpected(r, "a query that fits here", "for example: reach A done");
    take(r);
    return read_question(r, w, ask);
}

static Question read_verdict_query(Reader *r, const Workspace *w) {
    if (!take_word(r, "flat")) return read_query(r, w, ASK_ACCEPTS);
    return (Question){.ask = ASK_NOTHING, .formula = read_formula(r, w)};
}

static Id open_count(const Exercise *e) {
    return question_open_params(e->arena, &e->question).count;
}

/* A route's word, or a query. */
const Stage *read_stage_of(Exercise *e, Reader *r, Token name) {
    if (!take_word(r, "of")) unexpected(r, "`of`", "name a stage and its walk, as in: reach of buchi A f");
    const char *query = r->text + peek(r).span.begin;
    const Route *route = routes;
    while (*route->stages && (!route->word || route->sample || !take_word(r, route->word)))
        route++;
    e->question = route->word ? read_question(r, e->given, route->ask) : read_query(r, e->given, ASK_FORALL);
    Walk *walk = walk_open(arena_open(e->arena), route->word ? route : NULL,
                           COPY(e->arena, Question, &e->question, 1));
    Table stages = {0};
    EACH(i, *walk)
        name_add(e->arena, &stages, walk->plan[i]->name);
    const Stage *stage = walk_stage(e->arena, walk, known_name(r, name, &stages, "stage", " in this walk"));
    if (!stage->parent || stage->reduction->role == ROLE_ANSWER)
        reject(e->arena->budget, name.span, NULL, "this stage builds nothing");
    e->prediction = (Prediction){.stage = stage, .query = query};
    return stage;
}

/* prediction = stage [number ["-" number]] "of" query. Only `build` can do without the numbers. */
static void read_prediction(Exercise *e, Reader *r) {
    const char *fix = "name a step and its walk, as in: reach 2 of buchi A f";
    Budget *budget = e->arena->budget;
    Token name = expect(r, T_NAME, "a stage", fix);
    Span span = peek(r).span;
    bool whole = e->page->kind == TASK_BUILD && !is_number(peek(r));
    int64_t first = whole ? 1 : expect_number(r, "the number of a step", fix);
    int64_t last = take_if(r, T_MINUS) ? expect_number(r, "the number of a step", fix) : first;
    span = whole ? name.span : span_since(r, span);
    const Stage *stage = read_stage_of(e, r, name);
    if (whole) last = stage->steps.count;
    if (first < 1 || first > last || last > stage->steps.count)
        reject(budget, span, fix, "this stage has the steps 1 to %u", stage->steps.count);
    e->prediction.first = (Id)first;
    e->prediction.last = (Id)last;
    if (e->page->kind == TASK_BUILD && step_to_build(stage, (Id)first, (Id)last) == NONE)
        reject(budget, span, "choose another stage", "no step here adds transitions that could be typed");
    const Step *end = &stage->steps.at[last - 1];
    bool adds = end->transitions && stage->transitions.at[end->transitions - 1].born >= first;
    if (e->page->kind == TASK_STEP && (!adds || stage->all->kind == KIND_DIAGRAM))
        reject(budget, span, "choose another step", "this step adds no transition that could be typed");
    if (e->page->kind == TASK_REWRITE && !end->formula)
        reject(budget, span, "choose another step", "there is no formula after this step");
}

static void read_subject(Exercise *e, Reader *r) {
    switch (e->page->kind) {
    case TASK_VERDICT: e->question = read_verdict_query(r, e->given); break;
    case TASK_VALUES:
    case TASK_LEAST:
    case TASK_SET:
    case TASK_RUN: e->question = read_query(r, e->given, ASK_FORALL); break;
    case TASK_WORD: e->question = read_question(r, e->given, ASK_NONEMPTY); break;
    case TASK_SPELLING: e->question = read_instance(r, e->given); break;
    case TASK_AUTOMATON: e->name = expect(r, T_NAME, "the name of the automaton to build", NULL).name; break;
    case TASK_TABLE: read_table(e, r); break;
    case TASK_CUTS:
    case TASK_INVARIANT: e->question = read_query(r, e->given, ASK_REACH); break;
    case TASK_DESIGN: read_design(e, r); break;
    case TASK_BREAK: read_break(e, r); break;
    case TASK_CARRY: read_carry(e, r); break;
    case TASK_FORMULA:
    case TASK_ORDER: break;
    default: read_prediction(e, r);
    }
    expect_end(r, NULL);
}

Exercise exercise_of(Arena *arena, const Lesson *lesson, Id page) {
    Exercise e = {.arena = arena,
                  .lesson = lesson,
                  .page = &lesson->pages.at[page],
                  .given = lesson_workspace(arena, lesson, page + 1, true),
                  .question = {.ask = ASK_NOTHING}};
    TaskKind kind = e.page->kind;
    if (kind == TASK_TRY) return e;
    Reader r = passage_reader(arena, lesson, e.page->subject);
    read_subject(&e, &r);
    EACH(i, e.page->needs) {
        r = passage_reader(arena, lesson, e.page->needs.at[i].test);
        read_need_word(&r);
    }
    const char *problem = NULL;
    if (kind == TASK_LEAST && open_count(&e) != 1) problem = "exactly one open parameter";
    if ((kind == TASK_VALUES || kind == TASK_SET) && !open_count(&e)) problem = "an open parameter";
    if ((kind == TASK_SPELLING || kind == TASK_TABLE) && open_count(&e))
        problem = "a value for every parameter";
    const Automaton *a = e.question.automaton;
    bool by_levels = kind == TASK_TABLE || kind == TASK_CUTS;
    if ((kind == TASK_INVARIANT || by_levels) && a->kind != KIND_OCA)
        reject(arena->budget, e.page->subject.span, NULL, "this kind of answer needs an oca");
    if (by_levels && (automaton_is_succinct(a) || automaton_largest_constant(a) > 0))
        reject(arena->budget, e.page->subject.span,
               "write a chain of steps, or a parameter with a fixed value",
               "this kind of answer needs updates of at most 1, and no constant but 0");
    if (kind == TASK_INVARIANT && decide_within_limits(arena, &e.question).verdict == VERDICT_YES)
        reject(arena->budget, e.page->subject.span, NULL,
               "no invariant proves a no here: the query has a witness");
    if (problem)
        reject(arena->budget, e.page->subject.span, "parameters are fixed as in A[x=3]",
               "this kind of answer needs %s", problem);
    return e;
}

/* "x = N, y = N" */
static const char *values_form(const Exercise *e) {
    Text text = {.arena = e->arena};
    const Table *params = &e->question.automaton->params;
    EACH(x, *params) {
        if (question_fixed(&e->question, x) != OPEN) continue;
        text_separate(&text, ", ");
        text_add(&text, "%s = N", name_text(e->arena, name_of(params, x)));
    }
    return text_string(&text);
}

static const char *values_in_front(const Exercise *e) {
    return open_count(e) ? format(e->arena, "[%s] ", values_form(e)) : "";
}

static const char *run_form(const Exercise *e) {
    if (e->question.automaton->kind == KIND_PTA) return "`answer`, once your run by hand has got there";
    const char *values = values_in_front(e);
    return e->question.ask == ASK_REACH
               ? format(e->arena, "`answer %sSTATE STATE ...`", values)
               : format(e->arena, "`answer %sSTATE ... (REPEATED STATE ...)`", values);
}

static const char *witness_form(const Exercise *e, const Question *question) {
    const Automaton *a = question->automaton;
    if (a->kind == KIND_A2A && e->page->kind == TASK_BREAK)
        return "`answer LETTER ... (REPEATED LETTER ...)`";
    if (a->kind == KIND_A2A) return "`answer LETTER ... (_); (STATE, POSITION) ...`";
    return format(e->arena, "`answer %s%s`", a->params.count ? "[VALUES] " : "",
                  a->kind == KIND_PTA                                          ? "(LOCATION, TIME) ..."
                  : e->backwards && e->prediction.stage->all->kind == KIND_A2A ? "(STATE, VALUE) ..."
                  : question->ask == ASK_REACH                                 ? "STATE STATE ..."
                                               : "STATE ... (REPEATED STATE ...)");
}

const char *reply_form(const Exercise *e) {
    switch (e->page->kind) {
    case TASK_VERDICT: return "`answer yes` or `answer no`";
    case TASK_VALUES:
    case TASK_LEAST: return format(e->arena, "`answer %s`", values_form(e));
    case TASK_SET: return "`answer SET`, in the style of `x > 7 & x mod 5 = 0`";
    case TASK_RUN: return run_form(e);
    case TASK_WORD:
    case TASK_SPELLING: return "`answer LETTER ... (REPEATED LETTER ...)`";
    case TASK_AUTOMATON:
    case TASK_DESIGN:
        return format(e->arena, "`answer` alone, once %s is finished", name_text(e->arena, e->name));
    case TASK_STEP:
    case TASK_BUILD: return format(e->arena, "`answer %s`", step_form(e->arena, e->prediction));
    case TASK_ORDER: return "`answer LETTER LETTER ...`";
    case TASK_INVARIANT: return "`answer STATE: CONDITION; ...`, as in `p: counter mod 3 = 1`";
    case TASK_TABLE: return "`answer first: STATES; down into STATE: STATES; ...`";
    case TASK_CUTS: return format(e->arena, "`answer %s(STATE, N) (STATE, N) ...`", values_in_front(e));
    case TASK_BREAK: return witness_form(e, break_question(e));
    case TASK_CARRY:
        return witness_form(e, &(e->backwards ? e->prediction.stage->parent : e->prediction.stage)->question);
    case TASK_STATES: return "`answer NUMBER`";
    default: return "`answer FORMULA`";
    }
}

Strings exercise_items(const Exercise *e) {
    Arena *arena = e->arena;
    if (e->page->kind == TASK_ORDER) return order_items(e);
    Strings items = {0};
    if (e->page->kind == TASK_CARRY) PUSH(arena, items, format(arena, "Given: `%s`", e->page->given.text));
    if (e->page->kind != TASK_BREAK) return items;
    const Question *question = break_question(e);
    const char *formula = question->formula ? formula_brief(arena, question->formula, 200) : NULL;
    PUSH(arena, items, format(arena, "Without %s: %s", e->omission->part->name, e->omission->part->instead));
    bool cheats = e->omission->original == VERDICT_NO;
    PUSH(arena, items,
         format(arena, "Wanted: a witness for `%s`%s. `show " FAULTY_NAME "` has the faulty automaton.",
                question_text(arena, question, cheats ? FAULTY_NAME : question->automaton->name, formula),
                cheats ? "" : " that is lost"));
    return items;
}

static const char *build_solution(const Exercise *e) {
    Prediction p = e->prediction;
    Text text = {.arena = e->arena};
    for (Id step = p.first; (step = step_to_build(p.stage, step, p.last)) != NONE; step++) {
        text_separate(&text, "\n");
        text_add(&text, "answer %s", step_solution(e->arena, p.stage, step));
    }
    return text_string(&text);
}

const char *exercise_solution(const Exercise *e) {
    switch (e->page->kind) {
    case TASK_ORDER: return order_solution(e);
    case TASK_INVARIANT: return invariant_solution(e);
    case TASK_TABLE: return table_solution(e);
    case TASK_CUTS: return cuts_solution(e);
    case TASK_BREAK: return break_solution(e);
    case TASK_CARRY: return carry_solution(e);
    default: return build_solution(e);
    }
}

bool exercise_can_be_guessed(const Exercise *e) {
    TaskKind kind = e->page->kind;
    return kind == TASK_VERDICT || kind == TASK_VALUES || kind == TASK_LEAST || kind == TASK_STATES ||
           kind == TASK_ORDER;
}
