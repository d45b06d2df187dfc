/* Acceptance is a game: the automaton picks rules and sides of disjunctions, and its opponent picks the
 * branch. The winner's strategy is an accepting run, or the proof that there is none. */
#pragma once

#include "core/trees/run_tree.h"

typedef struct TreeStrategy TreeStrategy;

TreeStrategy *tree_strategy(Arena *arena, const Automaton *a, const Word *word);

/* Whether a branch can succeed from there. */
bool strategy_accepts(const TreeStrategy *strategy, TreeMove from);

/* The winner's move, at a place from which the winner of the whole game wins. */
TreeChoice strategy_choice(const TreeStrategy *strategy, TreeMove from);

/* An accepting run on the word, or else a refutation. */
RunTree *tree_on_word(Arena *arena, const Automaton *a, const Word *word);

/* The run in which the vertices, depth first, make these of their `tree_choices`. It stops at the next vertex
 * that has a choice to make, or at the first branch that fails. */
RunTree *tree_by_hand(Arena *arena, const TreeStrategy *strategy, Ids choices);
