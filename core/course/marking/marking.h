/* What the markers of the different kinds of answer share. */
#pragma once

#include "core/course/marking/exercise.h"
#include "core/synth/synth.h"

#define RIGHT ((Mark){.kind = MARK_RIGHT, .reason = ""})

Mark mark_wrong(Arena *arena, const char *format, ...) PRINTF(2);
Mark mark_undecided(Arena *arena, const char *reason);

/* "With x = 2, ", or nothing if no value is fixed. */
const char *with_values(Arena *arena, const Automaton *a, Values values);

/* Right if the question has the answer `wanted`. Otherwise the reason says what is the case, with the
 * witness. `ought`: the automaton is the learner's, so the reason adds what it should do. */
Mark mark_query(Arena *arena, const Question *question, Verdict wanted, bool ought);
Mark mark_flatness(Arena *arena, const Formula *f, Verdict wanted);

/* Right if the question holds for exactly the claimed values. */
Mark mark_set(Arena *arena, const ValueSet *claimed, const Question *question, bool ought);

/* Both may have free registers. */
Mark mark_equivalence(Arena *arena, const Formula *yours, const Formula *wanted);
Mark mark_normal_form(Arena *arena, const Formula *f);
Mark mark_rewrite(const Exercise *e, const Formula *yours);

/* Right if the two a2as accept the same words over the model's letters. */
Mark mark_agreement(Arena *arena, const Automaton *yours, const Automaton *model);

/* A sentence with a space in front, for a word that the a2a does not accept; empty if there is no plain
 * reason. */
const char *why_rejected(Arena *arena, const Automaton *a, const Word *word);

/* As `decide` and `synthesize`, but the limits go on applying unless they gave up. */
Answer decide_within_limits(Arena *arena, const Question *question);
Synthesis all_values(Arena *arena, const Question *question);

/* The `reach` question with a last test against a new parameter, counter: the value on arrival. */
Question with_probe(Arena *arena, const Question *question);

/* A query whose word is at most `last`. */
Question read_query(Reader *r, const Workspace *w, Ask last);

/* Reads values for all of the question's open parameters, of which it has at least one, and fixes them. */
void read_open_values(Reader *r, Question *question);

Mark mark_run(const Exercise *e, const Reply *reply);
Mark mark_step(const Exercise *e, Reader *r);
Mark mark_states(const Exercise *e, Reader *r);

/* The first word of a @needs. */
Id read_need_word(Reader *r);

/* Holds the workspace `given`, which by now has the learner's answer, against the page's @needs. */
Mark mark_needs(const Exercise *e);
