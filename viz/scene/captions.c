#include "viz/scene/captions.h"

#include <stdlib.h>
#include <string.h>

#include "core/syntax/print.h"
#include "viz/drawing/notation.h"

enum { MOST_NOTES = 4, MOST_COUNTED_DIGITS = 28, LONGEST_FORMULA = 240 };

static void add_names(Text *text, const Table *names, const char *one, const char *several) {
    if (!names->count) return;
    text_separate(text, "; ");
    text_add(text, "%s %s", names->count == 1 ? one : several,
             notation(text->arena, names_text(text->arena, names, 8)));
}

Caption automaton_caption(Arena *arena, const Automaton *a) {
    static const char *const kinds[] = {"a one-counter automaton", "a parametric timed automaton",
                                        "an alternating two-way automaton", ""};
    Caption caption = {.title = title_of(arena, label_of(arena, a->name, 60), kinds[a->kind])};
    Text text = {.arena = arena};
    add_names(&text, &a->clocks, "clock", "clocks");
    add_names(&text, &a->params, "parameter", "parameters");
    add_names(&text, &a->letters, "letter", "letters");
    if (!a->states.count) text_put(&text, text.length ? "; no state yet" : "no state yet");
    if (text.length) add_note(arena, &caption, text.bytes, 2);
    return caption;
}

const char *answer_title(Arena *arena, const Answer *answer) {
    const char *why = !answer_has_witness(answer)      ? ""
                      : answer->verdict == VERDICT_YES ? ", and here is a witness"
                                                       : ", and here is a counterexample";
    return title_of(arena, "The answer", format(arena, "%s%s", verdict_word(answer->verdict), why));
}

static const char *asked_of(Arena *arena, const Question *question, const char *name) {
    const char *formula = question->formula ? formula_brief(arena, question->formula, LONGEST_FORMULA) : NULL;
    return notation(arena, shortened(arena, question_text(arena, question, name, formula), 400));
}

const char *question_label(Arena *arena, const Question *question) {
    return asked_of(arena, question, question->automaton->name);
}

const char *stage_question_label(Arena *arena, const Stage *stage) {
    const char *name = stage->all->name;
    bool own = stage->parent && !stage->reduction->formula_only && stage->reduction->role != ROLE_ANSWER;
    return asked_of(arena, &stage->question,
                    own ? format(arena, "%s_%s", name, stage->reduction->name) : name);
}

static const Group *ladder_at(const Stage *stage, Id step) {
    EACH(i, stage->groups) {
        const Group *ladder = &stage->groups.at[i];
        if (ladder->kind != GROUP_LADDER) continue;
        if (stage->states.at[LAST(ladder->states)].born == step ||
            (stage->groups.count == 1 && step == stage->steps.count))
            return ladder;
    }
    return NULL;
}

const char *counting_label(Arena *arena, const Stage *stage, Id step) {
    const Group *ladder = ladder_at(stage, step);
    if (!ladder) return NULL;
    const Automaton *a = stage->all;
    const Transition *t = &a->transitions.at[ladder->transition];
    const char *delimiter =
        notation(arena, name_of(&a->props, a->states.at[ladder->states.at[0]].labels.at[0]));
    unsigned bits = ladder_bits(ladder);
    int64_t last = llabs(t->op.value), shown = GREATER(MOST_COUNTED_DIGITS / bits, 2U);
    Text text = {.arena = arena};
    text_add(&text, "%s  %s", name_label(arena, a->states.at[t->from].name), delimiter);
    for (int64_t number = 1; number <= last; number++) {
        if (number == shown && number < last) {
            text_add(&text, " … %s", delimiter);
            number = last;
        }
        text_add(&text, " " FRESH("%s") " %s", ladder_block(arena, number, bits), delimiter);
    }
    text_add(&text, "  %s", name_label(arena, a->states.at[t->to].name));
    return text.bytes;
}

const char *step_title(Arena *arena, const Stage *stage, Id step) {
    const Reduction *info = stage->reduction;
    const char *rule = stage->steps.at[step - 1].rule, *colon = strstr(rule, ": ");
    const char *lead =
        *info->paper ? info->paper : format(arena, "%c%s", *info->name - 'a' + 'A', info->name + 1);
    bool cites = strpbrk(rule, "0123456789") && *rule >= 'A' && *rule <= 'Z';
    const Group *ladder = step == stage->steps.count ? ladder_at(stage, step) : NULL;
    if (ladder) {
        const Transition *t = &stage->all->transitions.at[ladder->transition];
        return title_of(arena, lead,
                        format(arena, "a %u-bit counter replaces %s → %s : " WARM("%s"), ladder_bits(ladder),
                               name_label(arena, stage->all->states.at[t->from].name),
                               name_label(arena, stage->all->states.at[t->to].name),
                               notation(arena, op_text(arena, stage->all, t->op))));
    }
    if (step == stage->steps.count && !colon) return title_of(arena, lead, info->title);
    if (!cites) return title_of(arena, lead, prose_notation(arena, rule));
    if (!colon) return title_of(arena, prose_notation(arena, rule), info->title);
    return title_of(arena, prose_notation(arena, substring(arena, rule, (size_t)(colon - rule))),
                    prose_notation(arena, colon + 2));
}

const char *line_label(Arena *arena, const Stage *stage, const char *line) {
    Text unaligned = {.arena = arena};
    for (; *line; line++)
        if (!starts_with(line, "   ")) text_bytes(&unaligned, line, 1);
    return (stage->reduction->shown.prose_lines ? prose_notation : notation)(arena, text_string(&unaligned));
}

Caption step_caption(Arena *arena, const Stage *stage, Id step) {
    Caption caption = {.title = step_title(arena, stage, step)};
    const Question *question = &stage->question;
    Strings lines = stage->steps.at[step - 1].lines;
    const char *counting = counting_label(arena, stage, step);
    if (counting) {
        int64_t z = stage->all->transitions.at[ladder_at(stage, step)->transition].op.value;
        caption.featured = true;
        add_note(arena, &caption, counting, 2);
        add_note(
            arena, &caption,
            format(arena,
                   "The formula Counter forces this count from 1 to %s, lowest bit first; each round %s 1.",
                   number_label(arena, llabs(z)), z > 0 ? "adds" : "subtracts"),
            2);
    } else if (lines.count) {
        for (Id i = 0; i < LESSER(lines.count, (Id)MOST_NOTES); i++)
            add_note(arena, &caption,
                     i + 1 < MOST_NOTES || i + 1 == lines.count
                         ? line_label(arena, stage, lines.at[i])
                         : format(arena, "and %u more", lines.count - i),
                     lines.count < MOST_NOTES ? 4 : 2);
    } else if (step == stage->steps.count && question->ask != ASK_NOTHING) {
        add_note(arena, &caption, stage_question_label(arena, stage), 2);
    }
    return caption;
}
