/* What the markers of the different kinds of answer share. */
#pragma once

#include "core/course/marking/exercise.h"
#include "core/runs/path.h"
#include "core/syntax/read_transition.h"
#include "core/synth/synth.h"

#define RIGHT ((Mark){.kind = MARK_RIGHT, .reason = ""})

Mark mark_wrong(Arena *arena, const char *format, ...) PRINTF(2);
Mark mark_undecided(Arena *arena, const char *reason);

/* With a capital and a full stop. */
const char *as_sentence(Arena *arena, const char *clause);

/* The rest of a reply, cut at each `;`, and at each `,` that `also` says, if it is not NULL. The first part
 * may be empty. */
typedef VEC(Reader) Readers;
Readers reply_parts(Reader *r, bool (*also)(Reader *after));

/* "With x = 2, ", or nothing if no value is fixed. */
const char *with_values(Arena *arena, const Automaton *a, Values values);

/* Right if the question has the answer `wanted`. Otherwise the reason says what is the case, with the
 * witness. `ought`: the automaton is the learner's, so the reason adds what it should do. */
Mark mark_query(Arena *arena, const Question *question, Verdict wanted, bool ought);
Mark mark_flatness(Arena *arena, const Formula *f, Verdict wanted);

/* Right if the question holds for exactly the claimed values. */
Mark mark_set(Arena *arena, const ValueSet *claimed, const Question *question, bool ought);

/* On the sequences that satisfy `given`, or on all if that is NULL. Both may have free registers. */
Mark mark_equivalence(Arena *arena, const Formula *given, const Formula *yours, const Formula *wanted);
Mark mark_normal_form(Arena *arena, const Formula *f);
Mark mark_rewrite(const Exercise *e, const Reply *reply);

/* Right if the two a2as accept the same words over the model's letters. */
Mark mark_agreement(Arena *arena, const Automaton *yours, const Automaton *model);

/* A sentence with a space in front, for a word that the a2a does not accept; empty if there is no plain
 * reason. */
const char *why_rejected(Arena *arena, const Automaton *a, const Word *word);
const char *why_branch_fails(Arena *arena, const Automaton *a, const Word *word, Id state, Id position);

/* As `decide` and `synthesize`, but the limits go on applying unless they gave up. */
Answer decide_within_limits(Arena *arena, const Question *question);
Synthesis all_values(Arena *arena, const Question *question);

/* The `reach` question with a last test against a new parameter, counter: the value on arrival. */
Question with_probe(Arena *arena, const Question *question);

/* Whether a run of the `reach` question arrives with this value. */
Answer arrival_with(Arena *arena, const Question *question, int64_t value);

/* A query whose word is at most `last`. */
Question read_query(Reader *r, const Workspace *w, Ask last);

/* Reads values for all of the question's open parameters, of which it has at least one, and fixes them. */
void read_open_values(Reader *r, Question *question);

/* Reads "of QUERY" into the exercise, and builds the stage of that name. */
const Stage *read_stage_of(Exercise *e, Reader *r, Token name);

Mark mark_run(const Exercise *e, const Reply *reply);
Mark mark_path_fault(Arena *arena, const PathRuns *found);
Mark mark_word(Arena *arena, const Automaton *a2a, Reader *r);

/* Right if it is a parameter word, whose letters are `_` and then the parameters. It says `*values`. */
Mark mark_parameter_word(Arena *arena, const Table *params, Word word, Values *values);

/* States that were taken over from the parent count as old. */
Id states_before(const Stage *stage, Id step);
Mark mark_states(const Exercise *e, Reader *r);

/* Of `yours` in the place of the predicted steps; `names` is the stage's automaton, with your states added.
 * Right if it is proved to work as well, and wrong with what breaks. Without a reason if all that floe can
 * say is how the two differ. */
Mark mark_effect(Arena *arena, const Prediction *p, const Automaton *names, Transitions yours);
Mark mark_under_formula(Arena *arena, const Prediction *p, const Automaton *names, Transitions yours);

bool is_predicted(const Prediction *p, Id transition);
Transitions predicted_transitions(Arena *arena, const Prediction *p);

/* The stage's transitions with `version` in the place of the predicted ones. */
Transitions with_version(Arena *arena, const Prediction *p, Transitions version);

/* `mark_gadget` for the ways between any two ports that pass no third. */
Mark mark_between_ports(Arena *arena, const Stage *stage, const Automaton *names, const bool port[],
                        Transitions yours, Transitions model);

/* Right if both lead from `from` to `to` with the same pairs of counter values, whatever the parameters are
 * that `given` leaves open. `names` has their states and parameters. The verdict of a wrong mark says whether
 * yours has the way that it names. */
Mark mark_gadget(Arena *arena, const Automaton *names, Values given, Transitions yours, Transitions model,
                 Id from, Id to);
void read_design(Exercise *e, Reader *r);
Mark mark_design(const Exercise *e, const Automaton *yours);

Strings order_items(const Exercise *e);
Mark mark_order(const Exercise *e, Reader *r);
const char *order_solution(const Exercise *e);

Mark mark_invariant(const Exercise *e, Reader *r);
const char *invariant_solution(const Exercise *e);

void read_table(Exercise *e, Reader *r);
Mark mark_table(const Exercise *e, Reader *r);
const char *table_solution(const Exercise *e);

Mark mark_cuts(const Exercise *e, Reader *r);
const char *cuts_solution(const Exercise *e);

void read_carry(Exercise *e, Reader *r);
Mark mark_carry(const Exercise *e, Reader *r);
const char *carry_solution(const Exercise *e);

void read_break(Exercise *e, Reader *r);
const Question *break_question(const Exercise *e); /* That of which the learner has to give a witness. */
Mark mark_break(const Exercise *e, Reader *r);
const char *break_solution(const Exercise *e);
Mark need_breaks(const Exercise *e, Reader *r);

/* The first word of a @needs. */
Id read_need_word(Reader *r);

/* Holds the workspace `given`, which by now has the learner's answer, against the page's @needs. */
Mark mark_needs(const Exercise *e);
