/* The queries about formulas alone. */
#include <string.h>

#include "core/ask/decide.h"
#include "core/ask/equiv.h"
#include "core/logic/hoa.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "repl/session/command.h"
#include "repl/tell/answers.h"

enum { BEFORE_MARK = 50, AFTER_MARK = 20, MOST_MOMENTS_SHOWN = 60 };

static void point_at_freeze(Call *call, const Formula *f, Blame blame) {
    Arena *arena = call->arena;
    Span mark;
    const char *text = formula_text_marked(arena, f, blame.occurrence, &mark);
    size_t start = mark.begin > BEFORE_MARK ? mark.begin - BEFORE_MARK : 0;
    while ((text[start] & 0xC0) == 0x80)
        start++;
    say_block(call, FLOE_EXCERPT, NULL, "  %s%.*s" BAD("%.*s") "%s", start ? "..." : "",
              (int)(mark.begin - start), text + start, (int)(mark.end - mark.begin), text + mark.begin,
              shortened(arena, text + mark.end, AFTER_MARK + BEFORE_MARK - (mark.begin - start)));
}

static void run_flat(Call *call) {
    const Formula *f = read_formula(call->r, call_workspace(call));
    Blame blame = formula_blame(f, false);
    bool negation_is_flat = !formula_blame(f, true).freeze;
    Arena *arena = arena_open(call->arena);
    Answer answer = {.verdict = blame.freeze ? VERDICT_NO : VERDICT_YES,
                     .reason = blame.freeze ? blame_text(arena, blame) : NULL};
    Question question = {.ask = ASK_NOTHING};
    if (call_data(call)) {
        data_answer(call_data(call), &question, &answer);
        data_truth(call_data(call), "negation_flat", negation_is_flat);
    } else if (blame.freeze) {
        say_verdict(call, answer.verdict, "%s, so it may have to store a new value again and again",
                    answer.reason);
        point_at_freeze(call, f, blame);
    } else {
        say_verdict(call, answer.verdict, "%s",
                    f->freezes ? "each freeze has to store only one value"
                               : "there is no freeze, so this is plain LTL");
    }
    if (f->freezes)
        say(call, "  " QUIET("Its negation is %s, so %s."), negation_is_flat ? "flat" : "not flat",
            negation_is_flat ? (blame.freeze ? "floe decides `forall` for it, but not always `exists`"
                                             : "floe decides both `exists` and `forall` for it")
                             : (blame.freeze ? "`exists` and `forall` may both stay unknown"
                                             : "floe decides `exists` for it, but not always `forall`"));
    call_answered(call, arena, &question, answer, NULL);
}

static void data_moments(Data *data, const char *key, const Sequence *s, Id begin, Id end) {
    data_open(data, key, '[');
    for (Id i = begin; i < end; i++) {
        data_open(data, NULL, '[');
        data_open(data, NULL, '[');
        EACH(j, s->moments.at[i].labels)
            data_string(data, NULL, name_of(&s->props, s->moments.at[i].labels.at[j]));
        data_close(data, ']');
        data_number(data, NULL, s->moments.at[i].value);
        data_close(data, ']');
    }
    data_close(data, ']');
}

static void data_equivalence(Data *data, const Equivalence *e) {
    data_answer(data, &(Question){.ask = ASK_NOTHING}, &e->answer);
    if (!e->sequence) return;
    data_string(data, "holds", e->first_holds ? "first" : "second");
    data_moments(data, "sequence", e->sequence, 0, e->sequence->loop);
    data_moments(data, "loop", e->sequence, e->sequence->loop, e->sequence->moments.count);
    data_number(data, "drift", e->sequence->drift);
}

static void say_sequence(Call *call, const Equivalence *e) {
    Arena *arena = call->arena;
    const Sequence *s = e->sequence;
    Grid grid = {.arena = arena, .alignment = e->values_matter ? "rrl" : "rl"};
    const char *heading = s->props.count ? "true here" : "";
    grid_heading(&grid, "position", e->values_matter ? "counter" : heading, heading);
    for (Id i = 0; i < s->moments.count && i < MOST_MOMENTS_SHOWN; i++) {
        SequenceMoment moment = s->moments.at[i];
        const char *labels = moment.labels.count ? chosen_names_text(arena, &s->props, moment.labels, 12)
                             : s->props.count    ? QUIET("nothing")
                                                 : "";
        if (i == s->loop)
            grid_note(&grid,
                      format(arena, STRONG("%sfor ever%s:"), i ? "then " : "",
                             s->drift ? format(arena, ", each round %" PRId64 " higher", s->drift) : ""));
        grid_row(&grid, format(arena, "%u", i),
                 e->values_matter ? format(arena, "%" PRId64, moment.value) : labels, labels);
    }
    if (s->moments.count > MOST_MOMENTS_SHOWN)
        grid_note(&grid, format(arena, QUIET("... %s; --json has them all"),
                                counted(arena, s->moments.count - MOST_MOMENTS_SHOWN, "more position")));
    say_grid(call, &grid);
}

/* As it was typed, if that is short. */
static const char *operand_text(Call *call, const Formula *f, Span span) {
    const char *text = span_text(call->r, span);
    if (strlen(text) > BEFORE_MARK || strchr(text, '\n')) text = formula_brief(call->arena, f, BEFORE_MARK);
    return *text == '$' ? text : format(call->arena, "`%s`", text);
}

static void run_equiv(Call *call) {
    SentencePair pair = read_sentence_pair(call->r, call_workspace(call));
    const Formula *f = pair.formulas[0], *g = pair.formulas[1];
    const char *names[] = {operand_text(call, f, pair.spans[0]), operand_text(call, g, pair.spans[1])};
    call_flush_remarks(call);
    Arena *arena = arena_open(call->arena);
    Equivalence e = decide_equiv(arena, f, g);
    if (call_data(call)) {
        data_equivalence(call_data(call), &e);
    } else if (e.sequence) {
        say_verdict(call, e.answer.verdict, "on this sequence %s holds and %s does not",
                    names[!e.first_holds], names[e.first_holds]);
        say_sequence(call, &e);
    } else if (e.answer.verdict) {
        say_verdict(call, e.answer.verdict, "%s and %s hold on the same sequences", names[0], names[1]);
    } else {
        say_verdict(call, e.answer.verdict, "%s", e.answer.reason);
    }
    if (e.sequence)
        e.answer.reason = format(arena, "%s holds and %s does not on %s", names[!e.first_holds],
                                 names[e.first_holds], sequence_text(arena, &e));
    call_answered(call, arena, &(Question){.ask = ASK_NOTHING}, e.answer, NULL)->equivalence =
        COPY(arena, Equivalence, &e, 1);
}

static void run_hoa(Call *call) {
    Span span = peek(call->r).span;
    const Formula *f = read_formula(call->r, call_workspace(call));
    span = span_since(call->r, span);
    Blame blame = formula_blame(f, false);
    if (blame.freeze)
        reject(call->arena->budget, span, "leave the freeze out, and its tests become plain propositions",
               "this formula is not flat, as %s, so no Büchi automaton stands for it",
               blame_text(call->arena, blame));
    const char *text = hoa_text(call->arena, f);
    if (call_data(call))
        data_string(call_data(call), "hoa", text);
    else
        say_verbatim(call, "%s", text);
}

const Command logic_commands[] = {
    {.word = "flat",
     .run = run_flat,
     .is_query = true,
     .first = OFFER_LABELS,
     .later = OFFER_LABELS,
     .usage = "flat FORMULA",
     .summary = "is the formula flat?",
     .help = "In a flat formula no freeze stands in a part that has to hold again and again: under G, left "
             "of U or right of R, once negations are moved inwards "
             "(Definition 2.3). If one does, floe points at it.",
     .example = "flat G freeze(r) (req -> F (serve & =r))"},
    {.word = "equiv",
     .run = run_equiv,
     .is_query = true,
     .first = OFFER_FORMULAS,
     .later = OFFER_FORMULAS,
     .usage = "equiv $NAME $NAME\nequiv FORMULA, FORMULA",
     .summary = "do two formulas mean the same?",
     .help =
         "They do if they hold on the same sequences of propositions and counter values, whatever automaton "
         "there may be. `no` comes with a sequence on which only one of them holds.\n"
         "This is decided if both formulas and their negations are flat. For others, floe answers what it "
         "can prove, and otherwise `unknown`.",
     .example = "formula f = G F a\nformula g = F G a\nequiv $f $g\nequiv a W b, b R (a | b)"},
    {.word = "hoa",
     .run = run_hoa,
     .first = OFFER_LABELS,
     .later = OFFER_LABELS,
     .usage = "hoa FORMULA",
     .summary = "print the formula's Büchi automaton for other tools",
     .help =
         "The format is HOA v1, and the automaton is a generalised one with its acceptance on the edges. A "
         "register test such as <r counts as a proposition of that name. In a flat formula, freeze(r) "
         "becomes the test =r (Lemma 4.3).",
     .example = "hoa G (req -> F ack)"},
    {0},
};
