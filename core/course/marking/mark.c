/* Marks the answers that a single query settles, and hands the others on. */
#include <string.h>

#include "core/course/marking/build.h"
#include "core/course/marking/marking.h"
#include "core/sets/conditions/satisfy.h"
#include "core/sets/read_set.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "core/syntax/read_question.h"

/* Takes the rest of the reply, if that is set off as a reason is. It is prose, so it has no tokens. */
static bool take_reason(Reader *r) {
    const char *rest = r->text + r->last.end;
    rest += strspn(rest, " \t");
    if (!*rest) return false;
    if (!strchr(",.:;-(!", *rest) && !take_word(r, "because") && !take_word(r, "since")) return false;
    r->at = strlen(r->text);
    r->has_ahead = false;
    return true;
}

static Mark mark_verdict(const Exercise *e, Reader *r) {
    const char *fix = "reply with `answer yes` or `answer no`";
    Verdict yours = take_word(r, "yes") || take_word(r, "y")  ? VERDICT_YES
                    : take_word(r, "no") || take_word(r, "n") ? VERDICT_NO
                                                              : VERDICT_UNKNOWN;
    if (!yours) unexpected(r, "yes or no", fix);
    bool reasoned = take_reason(r);
    expect_end(r, fix);
    Mark mark = e->question.ask == ASK_NOTHING ? mark_flatness(e->arena, e->question.formula, yours)
                                               : mark_query(e->arena, &e->question, yours, false);
    if (reasoned && mark.kind == MARK_RIGHT)
        mark.advice = "Only the yes or no was marked: floe cannot read your reason.";
    return mark;
}

/* values = number | parameter "=" number { parameter "=" number } */
void read_open_values(Reader *r, Question *question) {
    const Table *params = &question->automaton->params;
    Table open = question_open_params(r->arena, question);
    ASSUME(open.count);
    const char *fix = format(r->arena, "give a number for %s, as in %s = 3", names_text(r->arena, &open, 6),
                             name_text(r->arena, name_of(&open, 0)));
    question->fixed = question_values(r->arena, question);
    for (Id i = 0; i < open.count; i++) {
        Id x = name_find(params, name_of(&open, 0));
        if (open.count > 1 || !is_number(peek(r))) {
            Token name = expect(r, T_NAME, "a parameter and its value", fix);
            x = name_find(params, name_of(&open, known_name(r, name, &open, "open parameter", "")));
            if (question->fixed.at[x] != OPEN)
                reject(r->arena->budget, name.span, fix, "this one has its value already");
            if (peek(r).relation != REL_EQUAL) unexpected(r, "`=`", fix);
            take(r);
        }
        question->fixed.at[x] = expect_number(r, "a natural number", fix);
        if (!take_if(r, T_COMMA)) take_if(r, T_AND);
    }
}

static Mark mark_values(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    Question chosen = e->question;
    read_open_values(r, &chosen);
    expect_end(r, NULL);
    Mark mark = mark_query(arena, &chosen, VERDICT_YES, false);
    if (mark.kind != MARK_RIGHT || e->page->kind != TASK_LEAST) return mark;
    Synthesis all = all_values(arena, &e->question);
    if (!all.set) return mark_undecided(arena, all.answer.reason);
    int64_t value = chosen.fixed.at[name_find(&chosen.automaton->params, name_of(&all.set->params, 0))];
    const Condition *below = condition_compare(arena, 0, NONE, REL_LESS, value);
    if (!satisfy(arena, condition_pair(arena, C_AND, all.set->exact, below), 1)) return RIGHT;
    return mark_wrong(arena, "%" PRId64 " works, but so does a smaller value.", value);
}

static Mark mark_claimed_set(const Exercise *e, Reader *r) {
    Table open = question_open_params(e->arena, &e->question);
    const ValueSet *claimed = read_set(r, &open);
    expect_end(r, "join two conditions with & or |");
    return mark_set(e->arena, claimed, &e->question, false);
}

Mark mark_word(Arena *arena, const Automaton *a2a, Reader *r) {
    Question accepts = {.ask = ASK_ACCEPTS, .automaton = a2a};
    accepts.word = read_word(r, &a2a->letters, "");
    return mark_query(arena, &accepts, VERDICT_YES, false);
}

Mark mark_parameter_word(Arena *arena, const Table *params, Word word, Values *values) {
    *values = (Values){0};
    EACH(x, *params)
        PUSH(arena, *values, OPEN);
    EACH(i, word.loop)
        if (word.loop.at[i])
            return mark_wrong(arena, "A parameter occurs only once, so it cannot stand in the bracket.");
    if (word.prefix.count && word.prefix.at[0])
        return mark_wrong(arena, "A parameter word starts with `_`, which stands for 0.");
    int64_t level = -1;
    EACH(i, word.prefix) {
        Id x = word.prefix.at[i] - 1;
        level += x == NONE;
        if (x >= values->count) continue;
        if (values->at[x] != OPEN)
            return mark_wrong(arena, "%s occurs twice, but has only one value.",
                              name_text(arena, name_of(params, x)));
        values->at[x] = level;
    }
    EACH(x, *values)
        if (values->at[x] == OPEN)
            return mark_wrong(arena, "%s is missing.", name_text(arena, name_of(params, x)));
    return RIGHT;
}

static Mark mark_spelling(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    const Table *params = &e->question.automaton->params;
    Table letters = {0};
    name_add(arena, &letters, "_");
    EACH(x, *params)
        name_add(arena, &letters, name_of(params, x));
    Values spelled;
    Mark mark = mark_parameter_word(arena, params, read_word(r, &letters, ""), &spelled);
    for (Id x = 0; mark.kind == MARK_RIGHT && x < spelled.count; x++)
        if (spelled.at[x] != question_fixed(&e->question, x))
            return mark_wrong(arena, "That word says %s.", values_text(arena, params, spelled));
    return mark;
}

static Mark mark_formula(Exercise *e, const Reply *reply) {
    const Formula *f = read_sentence(reply->r, reply->workspace, NULL);
    Id slot = workspace_slot(e->given, "answer");
    e->given->slots.at[slot].formula = e->formula = f;
    return mark_needs(e);
}

static Mark mark_automaton(Exercise *e, const Reply *reply) {
    const char *name = name_text(e->arena, e->name);
    if (is_transition(reply->r) || !take_word(reply->r, e->name))
        expect_end(
            reply->r,
            format(e->arena, "define %s at the prompt, line by line, and then type `answer` alone", name));
    Automaton *yours = workspace_automaton(reply->workspace, e->name);
    const char *kind = kind_word(e->page->builds);
    if (!yours || yours->kind != e->page->builds)
        return mark_wrong(e->arena, "There is no %s called %s. Start one with `%s %s`.", kind, name, kind,
                          name);
    if (!yours->states.count || (e->replaced && !yours->transitions.count))
        return mark_wrong(
            e->arena, "%s is still empty. Type %sits transitions, one a line, and then `answer`.", name,
            yours == workspace_current(reply->workspace) ? "" : format(e->arena, "`use %s`, then ", name));
    Id slot = workspace_slot(e->given, e->name);
    e->given->slots.at[slot].draft = (Draft){.automaton = yours};
    Mark needs = mark_needs(e);
    if (!e->replaced || needs.kind == MARK_WRONG) return needs;
    Mark design = mark_design(e, yours);
    return design.kind == MARK_RIGHT ? needs : design;
}

static Mark mark_by_kind(Exercise *e, const Reply *reply) {
    switch (e->page->kind) {
    case TASK_VERDICT: return mark_verdict(e, reply->r);
    case TASK_VALUES:
    case TASK_LEAST: return mark_values(e, reply->r);
    case TASK_SET: return mark_claimed_set(e, reply->r);
    case TASK_RUN: return mark_run(e, reply);
    case TASK_WORD: return mark_word(e->arena, e->question.automaton, reply->r);
    case TASK_SPELLING: return mark_spelling(e, reply->r);
    case TASK_AUTOMATON:
    case TASK_DESIGN: return mark_automaton(e, reply);
    case TASK_STEP:
    case TASK_BUILD:
        return (e->page->kind == TASK_BUILD ? mark_built_step : mark_step)(
            e->arena, e->prediction, reply->r, format(e->arena, "reply with %s", reply_form(e)));
    case TASK_ORDER: return mark_order(e, reply->r);
    case TASK_INVARIANT: return mark_invariant(e, reply->r);
    case TASK_TABLE: return mark_table(e, reply->r);
    case TASK_CUTS: return mark_cuts(e, reply->r);
    case TASK_BREAK: return mark_break(e, reply->r);
    case TASK_CARRY: return mark_carry(e, reply->r);
    case TASK_REWRITE: return mark_rewrite(e, reply);
    case TASK_STATES: return mark_states(e, reply->r);
    default: return mark_formula(e, reply);
    }
}

static size_t without_ending(const char *text, size_t length, const char *ending) {
    size_t size = strlen(ending);
    return length >= size && !memcmp(text + length - size, ending, size) ? length - size : length;
}

/* People end an answer with a full stop, and a loop with a power of omega. Neither is a token. */
static void drop_flourishes(const Exercise *e, Reader *r) {
    static const char *const powers[] = {")^w", ")^omega", ")^\xCF\x89", ")\xCF\x89"};
    TaskKind kind = e->page->kind;
    bool sequence = kind == TASK_WORD || kind == TASK_SPELLING || kind == TASK_RUN || kind == TASK_BREAK ||
                    kind == TASK_CARRY;
    size_t end = strlen(r->text);
    while (end > r->last.end && strchr(" \t\r\n", r->text[end - 1]))
        end--;
    if (strchr(r->text, '#')) return;
    size_t dots = without_ending(r->text, end, "...");
    if (sequence && dots < end)
        reject(e->arena->budget, (Span){dots, end}, format(e->arena, "reply with %s", reply_form(e)),
               "floe cannot tell what the dots stand for");
    end = without_ending(r->text, end, ".");
    for (size_t i = 0; sequence && i < LENGTH(powers); i++) {
        size_t bracket = without_ending(r->text, end, powers[i]);
        if (bracket < end) end = bracket + 1;
    }
    r->text = substring(e->arena, r->text, end);
    r->at = r->last.end;
    r->has_ahead = false;
}

typedef struct {
    Mark (*marker)(void *context);
    void *context;
    Mark mark;
} Marking;

static void run_marking(void *context) {
    Marking *m = context;
    m->mark = m->marker(m->context);
}

Mark mark_guarded(Arena *arena, Mark (*marker)(void *context), void *context) {
    Budget *budget = arena->budget;
    Marking m = {.marker = marker, .context = context};
    Status status = attempt(budget, run_marking, &m);
    if (status == STATUS_BAD_INPUT) pass_on(budget);
    budget->lenient = true;
    return status == STATUS_OK ? m.mark : mark_undecided(arena, budget->error.message);
}

typedef struct {
    Exercise *e;
    const Reply *reply;
} HandedIn;

static Mark mark_handed_in(void *context) {
    const HandedIn *h = context;
    drop_flourishes(h->e, h->reply->r);
    return mark_by_kind(h->e, h->reply);
}

bool mark_fits_mistake(Arena *arena, const Mark *mark, const Mistake *mistake) {
    Strings because = prose_paragraphs(arena, mistake->because);
    const char *texts[] = {mark->reason, mark->advice, mark->difference};
    bool fits = !because.count;
    for (size_t i = 0; i < LENGTH(texts); i++)
        fits = fits || (texts[i] && strstr(texts[i], because.at[0]));
    return fits;
}

Mark mark_reply(Exercise *exercise, const Reply *reply) {
    Mark mark = mark_guarded(exercise->arena, mark_handed_in, &(HandedIn){exercise, reply});
    EACH(i, exercise->page->mistakes) {
        const Mistake *mistake = &exercise->page->mistakes.at[i];
        if (mark.kind != MARK_WRONG || !mistake->advice ||
            !mark_fits_mistake(exercise->arena, &mark, mistake))
            continue;
        mark.advice = mark.advice && *mark.advice
                          ? format(exercise->arena, "%s\n\n%s", mark.advice, mistake->advice)
                          : mistake->advice;
        break;
    }
    return mark;
}

/* The reader knows no `;`, so each part gets a text that ends where it does. */
Readers reply_parts(Reader *r, bool (*also)(Reader *after)) {
    const char *text = r->text;
    Readers parts = {0};
    for (size_t at = r->last.end, end = at;; at = ++end) {
        for (bool closed;
             text[end] && text[end] != '#' && text[end] != ';' &&
             !(text[end] == ',' && also && also(&(Reader){.arena = r->arena, .text = text, .at = end + 1}));)
            end += quote_at(text + end) ? quoted_size(text + end, &closed) : 1;
        Reader part = {.arena = r->arena, .text = substring(r->arena, text, end), .at = at, .last = {at, at}};
        if (!parts.count || peek(&part).kind != T_END) PUSH(r->arena, parts, part);
        if (!text[end] || text[end] == '#') return parts;
    }
}
