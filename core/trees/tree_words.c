#include "core/trees/tree_words.h"

#include <stdlib.h>

#include "core/base/text.h"
#include "core/syntax/print.h"

enum { LONGEST_LINE = 400, DEEPEST_INDENT = 8 };

const char *tree_move_text(Arena *arena, const RunTree *tree, TreeMove move) {
    return format(arena, "(%s, %d)", shortened(arena, state_text(arena, tree->a, move.state), 80),
                  move.position);
}

const char *tree_moves_text(Arena *arena, const RunTree *tree, TreeMoves moves, const char *last) {
    Strings texts = {0};
    EACH(i, moves)
        PUSH(arena, texts, tree_move_text(arena, tree, moves.at[i]));
    return joined(arena, texts, last, 6);
}

const char *tree_letter_text(Arena *arena, const RunTree *tree, TreeMove at) {
    const char *name = name_of(&tree->a->letters, word_letter(&tree->word, (Id)at.position));
    return shortened(arena, name_text(arena, name), 80);
}

const char *tree_end_text(Arena *arena, const RunTree *tree, Id leaf) {
    const TreeVertex *v = &tree->vertices.at[leaf];
    if (v->note) return v->note;
    switch (v->end) {
    case BRANCH_TRUE: return "true";
    case BRANCH_FALSE: return "false";
    case BRANCH_GOOD_LOOP: return "for ever, accepting";
    case BRANCH_BAD_LOOP: return "for ever, never accepting";
    case BRANCH_JOINS: return "as above";
    case BRANCH_STUCK: return format(arena, "no rule for `%s`", tree_letter_text(arena, tree, v->at));
    case BRANCH_FALLS: return "off the word";
    case BRANCH_CUT: return "and so on";
    default: return "open";
    }
}

static const char *loop_text(Arena *arena, const RunTree *tree, const TreeVertex *v) {
    TreeMove twin = tree->vertices.at[v->twin].at;
    const char *again = twin.position == v->at.position
                            ? "The branch has been here before, and can go round for ever."
                            : format(arena,
                                     "This is %s again, %s further right, where the word looks the same. So "
                                     "it can go on for ever.",
                                     tree_move_text(arena, tree, twin),
                                     counted(arena, (Id)(v->at.position - twin.position), "letter"));
    if (v->end == BRANCH_BAD_LOOP)
        return format(arena, "%s No state on the way is accepting, so the branch fails.", again);
    while (!tree->a->states.at[v->at.state].accepting)
        v = &tree->vertices.at[v->parent];
    return format(arena, "%s It passes the accepting state %s each time, so the branch succeeds.", again,
                  state_text(arena, tree->a, v->at.state));
}

static bool has_conjunction(const Goal *goal) {
    return goal && (goal->kind == GOAL_AND || has_conjunction(goal->left) || has_conjunction(goal->right));
}

static const char *onward_text(Arena *arena, const RunTree *tree, const TreeVertex *v) {
    TreeMoves moves = {0};
    for (Id i = 0; i < v->children; i++)
        PUSH(arena, moves, tree->vertices.at[v->first_child + i].at);
    const char *children = tree_moves_text(arena, tree, moves, " and ");
    if (v->children > 1)
        return format(arena,
                      tree->refutes ? "Whatever is chosen, one of %s has to succeed, and each will fail."
                                    : "It splits into %s, which must all succeed.",
                      children);
    if (tree->refutes && (v->rule == NONE || has_conjunction(tree->a->transitions.at[v->rule].rule.goal)))
        return format(arena, "It cannot do without the branch %s, which will fail.", children);
    int by = moves.at[0].position - v->at.position;
    return format(arena, "The head %s %s.",
                  by > 0 ? "moves right, to"
                  : by   ? "moves left, to"
                         : "stays, as",
                  children);
}

const char *tree_vertex_text(Arena *arena, const RunTree *tree, Id vertex) {
    const TreeVertex *v = &tree->vertices.at[vertex];
    const char *state = shortened(arena, state_text(arena, tree->a, v->at.state), 80);
    switch (v->end) {
    case BRANCH_FALLS: return "The head has left the word, so the branch fails.";
    case BRANCH_JOINS:
        return "Another branch has had this state at this position, and this one can do the same.";
    case BRANCH_CUT: return "The tree goes on from here, but no more of it is shown.";
    case BRANCH_GOOD_LOOP:
    case BRANCH_BAD_LOOP: return loop_text(arena, tree, v);
    default: break;
    }
    const char *reads = format(arena, "%s reads `%s`", state, tree_letter_text(arena, tree, v->at));
    if (v->end == BRANCH_OPEN) return format(arena, "%s, and its rule is still to be chosen.", reads);
    if (v->end == BRANCH_STUCK)
        return format(arena, "%s, and has no rule for that. The branch fails.", reads);
    const char *rule =
        v->rule == NONE
            ? "several rules fit"
            : format(arena, "its rule says `%s`",
                     shortened(arena, goal_text(arena, tree->a, tree->a->transitions.at[v->rule].rule.goal),
                               160));
    return format(arena, "%s, and %s. %s", reads, rule,
                  v->children             ? onward_text(arena, tree, v)
                  : v->end == BRANCH_TRUE ? "The branch has succeeded."
                                          : "That cannot be met, so the branch fails.");
}

const char *tree_outcome_text(Arena *arena, const RunTree *tree) {
    bool forks = false, cut = false;
    EACH(i, tree->vertices) {
        forks |= tree->vertices.at[i].children > 1;
        cut |= tree->vertices.at[i].end == BRANCH_CUT;
    }
    const char *part = cut ? " The tree is shown in part." : "";
    if (!tree->refutes)
        return format(
            arena, "Every branch ends in true, or passes accepting states for ever: the word is accepted.%s",
            part);
    return format(arena, "%s, so the word is rejected.%s",
                  forks ? "The forks here are choices. Whichever is made, the run has a branch that fails"
                        : "Every run has this branch, and it fails",
                  part);
}

Strings tree_lines(Arena *arena, const RunTree *tree, Id most) {
    Strings lines = {0};
    Id *indent = NEW(arena, Id, tree->vertices.count);
    Text line = {.arena = arena};
    EACH(i, tree->order) {
        Id id = tree->order.at[i];
        const TreeVertex *v = &tree->vertices.at[id], *parent = i ? &tree->vertices.at[v->parent] : NULL;
        bool side = parent &&
                    (tree->refutes ? parent->children > 1 : id + 1 < parent->first_child + parent->children);
        if (parent) indent[id] = LESSER(indent[v->parent] + side, (Id)DEEPEST_INDENT);
        if (lines.count == most) {
            PUSH(arena, lines, QUIET("..."));
            break;
        }
        if (line.length)
            text_put(&line, v->leaps || abs(v->at.position - parent->at.position) > 1 ? " > ... > " : " > ");
        else
            text_add(&line, "%*s%s", 2 * (int)indent[id], "", !side ? "" : tree->refutes ? "| " : "& ");
        text_put(&line, tree_move_text(arena, tree, v->at));
        if (v->children == 1 && line.length < LONGEST_LINE) continue;
        if (!v->children)
            text_add(&line, "  " QUIET("%s%s"),
                     v->note && v->end == BRANCH_TRUE        ? "true: "
                     : v->note && v->end == BRANCH_GOOD_LOOP ? "for ever: "
                                                             : "",
                     tree_end_text(arena, tree, id));
        PUSH(arena, lines, line.bytes);
        line = (Text){.arena = arena};
    }
    return lines;
}
