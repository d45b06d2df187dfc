#include "core/course/marking/exercise.h"

#include <string.h>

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

/* prediction = stage number ["-" number] "of" ("hardness" automaton formula | query) */
static void read_prediction(Exercise *e, Reader *r) {
    const char *fix = "name a step and its walk, as in: reach 2 of buchi A f";
    Budget *budget = e->arena->budget;
    Token name = expect(r, T_NAME, "a stage", fix);
    Span span = peek(r).span;
    int64_t first = expect_number(r, "the number of a step", fix);
    int64_t last = take_if(r, T_MINUS) ? expect_number(r, "the number of a step", fix) : first;
    span = span_since(r, span);
    if (!take_word(r, "of")) unexpected(r, "`of`", fix);
    const char *query = r->text + peek(r).span.begin;
    const Route *route = routes;
    while (*route->stages && (!route->word || route->sample || !take_word(r, route->word)))
        route++;
    e->question = route->word ? read_question(r, e->given, route->ask) : read_query(r, e->given, ASK_FORALL);
    Walk *walk = walk_open(arena_open(e->arena), route->word ? route : NULL, &e->question);
    Table stages = {0};
    EACH(i, *walk)
        name_add(e->arena, &stages, walk->plan[i]->name);
    const Stage *stage = walk_stage(e->arena, walk, known_name(r, name, &stages, "stage", " in this walk"));
    if (!stage->parent || stage->reduction->role == ROLE_ANSWER)
        reject(budget, name.span, fix, "this stage builds nothing");
    if (first < 1 || first > last || last > stage->steps.count)
        reject(budget, span, fix, "this stage has the steps 1 to %u", stage->steps.count);
    e->prediction = (Prediction){stage, (Id)first, (Id)last, query};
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
    case TASK_FORMULA: break;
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
    if (kind == TASK_SPELLING && open_count(&e)) problem = "a value for every parameter";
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

static const char *run_form(const Exercise *e) {
    if (e->question.automaton->kind == KIND_PTA) return "`answer`, once your run by hand has got there";
    const char *values = open_count(e) ? format(e->arena, "[%s] ", values_form(e)) : "";
    return e->question.ask == ASK_REACH
               ? format(e->arena, "`answer %sSTATE STATE ...`", values)
               : format(e->arena, "`answer %sSTATE ... (REPEATED STATE ...)`", values);
}

static const char *step_form(const Exercise *e) {
    Prediction p = e->prediction;
    Id added = 0;
    EACH(t, p.stage->transitions)
        added += p.stage->transitions.at[t].born >= p.first && p.stage->transitions.at[t].born <= p.last;
    return format(e->arena, "`answer %s%s`",
                  p.stage->all->kind == KIND_A2A ? "STATE -> MOVES : LETTER" : "FROM -> TO : LABEL",
                  added > 1 ? "; ...; ..." : "");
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
        return format(e->arena, "`answer` alone, once %s is finished", name_text(e->arena, e->name));
    case TASK_STEP: return step_form(e);
    case TASK_STATES: return "`answer NUMBER`";
    default: return "`answer FORMULA`";
    }
}
