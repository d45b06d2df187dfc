/* The runs of an a2a, which are trees: playing one, and growing one by hand. */
#pragma once

#include "repl/session/exhibit.h"

/* Whether it is about an a2a and a word. */
bool outcome_has_tree(const Outcome *outcome);

/* Opens the tree of such an outcome, which the state must point to, at its start. */
void play_tree(Call *call, const Outcome *outcome);

/* All of its tree; or, if that is too much work, what there is to show without. */
Drawing tree_picture(Arena *arena, const Outcome *outcome, Look look);

/* The rest of `run T a (b)` and of `simulate T a (b)`. */
void name_tree(Call *call, Question question);
void start_tree(Call *call, Question question);

/* In the open run by hand: the rest of `take`; takes back so many choices; and lists the tree so far. */
void take_branch(Call *call);
void take_branch_back(Call *call, int64_t count);
void say_tree(Call *call, const Outcome *outcome, Id most);
