/* Objects as text in floe's own language. Unless it is called brief, the text reads back as the object. */
#pragma once

#include "core/base/text.h"
#include "core/model/linear.h"
#include "core/model/minsky.h"
#include "core/model/question.h"

/* In quotes if it needs them. */
const char *name_text(Arena *arena, const char *name);
const char *quoted_text(Arena *arena, const char *name);
const char *state_text(Arena *arena, const Automaton *a, Id q);

/* "a, b, c", with those beyond `most` only counted. */
const char *names_text(Arena *arena, const Table *names, Id most);
const char *chosen_names_text(Arena *arena, const Table *names, Ids chosen, Id most);

const char *relation_text(Relation relation);
const char *op_text(Arena *arena, const Automaton *a, Op op);
const char *linear_text(Arena *arena, const Table *names, Linear sum);
const char *guard_text(Arena *arena, const Automaton *a, Guard guard);
const char *goal_text(Arena *arena, const Automaton *a, const Goal *goal);

/* What stands after the colon, which may be nothing; and the whole line. */
const char *label_text(Arena *arena, const Automaton *a, const Transition *t);
const char *transition_text(Arena *arena, const Automaton *a, const Transition *t);

/* "(q, 2, 0)" */
const char *minsky_configuration_text(Arena *arena, const Automaton *machine, Id q, CounterPair counters);

/* "x = 2, y = 0", without the open ones. */
const char *values_text(Arena *arena, const Table *params, Values values);

/* "x = 2, y = 0..5": what the question fixes, and what ranges. */
const char *instance_text(Arena *arena, const Question *question);
const char *word_text(Arena *arena, const Automaton *a, const Word *word);

/* "7" or "7/2", in lowest terms. */
const char *fraction_text(Arena *arena, int64_t numerator, int64_t denominator);

/* The definitions that build `a` under this name. */
void write_automaton(Text *text, const Automaton *a, const char *name);

/* The definitions that give an imported pta its model, which must come after all others. */
void write_source(Text *text, const Automaton *a);

/* The targets as the query named them, with `several`, such as "one of ", in front if they are. */
const char *targets_text(Arena *arena, const Question *question, const char *several, Id most);
bool targets_are_several(const Question *question);

/* The query, about the automaton called `name`, with `formula` as the text of its formula. */
const char *question_text(Arena *arena, const Question *question, const char *name, const char *formula);

/* "3 states, 4 transitions, parameter x" */
const char *size_text(Arena *arena, const Automaton *a);

const char *formula_text(Arena *arena, const Formula *f);

/* For explanations: parts with an alias appear under it, and the text is cut at about `most` bytes. */
const char *formula_brief(Arena *arena, const Formula *f, size_t most);

/* As formula_text; `*where` is the span of the freeze with `occurrence` others before it. */
const char *formula_text_marked(Arena *arena, const Formula *f, Id occurrence, Span *where);
const char *operator_text(FormulaKind kind);
