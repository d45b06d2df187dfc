#include "viz/pictures/formula_tree.h"

#include <math.h>

#include "core/syntax/print.h"
#include "viz/drawing/notation.h"

enum { DEEPEST_TREE = 9, MOST_LEAVES = 16, LONGEST_LEAF = 34, FONT = 28, LEVEL = 63, NODE = 48, GAP = 22 };

/* Where a node lies with respect to the part that was rewritten. */
typedef enum { REGION_UNTOUCHED, REGION_ABOVE, REGION_WITHIN } Region;

typedef struct {
    const char *label;
    Id children[2]; /* NONE where there is none. */
    Id depth;
    bool fresh, lit;
    Point size;
    double offset;                                          /* From its parent. */
    double left[DEEPEST_TREE + 1], right[DEEPEST_TREE + 1]; /* How far its subtree reaches, by depth. */
} Branch;

typedef struct {
    Arena *arena;
    bool aliases, marks;
    const Formula *part; /* The one to light; or NULL. */
    Id depth;
    VEC(Branch) branches;
} Tree;

static bool alike(const Formula *a, const Formula *b) {
    return a->kind == b->kind && a->relation == b->relation && (!a->name || same(a->name, b->name));
}

static bool equal(Budget *budget, const Formula *a, const Formula *b) {
    if (a == b || !a || !b) return a == b;
    spend(budget, 1);
    return a->size == b->size && alike(a, b) && equal(budget, a->left, b->left) &&
           equal(budget, a->right, b->right);
}

/* A rule keeps operands, which lie at most two operators down in what it rewrites. */
static bool is_kept(Budget *budget, const Formula *f, const Formula *rewritten, int depth) {
    return rewritten &&
           (equal(budget, f, rewritten) || (depth && (is_kept(budget, f, rewritten->left, depth - 1) ||
                                                      is_kept(budget, f, rewritten->right, depth - 1))));
}

static bool contains(const Formula *f, const Formula *part) {
    return f && (f == part || contains(f->left, part) || contains(f->right, part));
}

static bool is_leaf(const Tree *t, const Formula *f, Id depth) {
    return !f->left || depth == t->depth || (t->aliases && depth && f->alias);
}

static Id leaves(const Tree *t, const Formula *f, Id depth) {
    if (!f) return 0;
    return is_leaf(t, f, depth) ? 1 : leaves(t, f->left, depth + 1) + leaves(t, f->right, depth + 1);
}

static const char *operator_label(Arena *arena, const Formula *f) {
    if (f->kind == F_FREEZE) return notation(arena, format(arena, "freeze(%s)", name_text(arena, f->name)));
    return notation(arena, f->kind == F_OR ? "∨" : operator_text(f->kind));
}

/* Pushes the two subtrees together until they nearly touch on some level. */
static void fit_children(Tree *t, Branch *b) {
    for (Id d = 0; d <= DEEPEST_TREE; d++) {
        b->left[d] = d == b->depth ? -b->size.x / 2 : INFINITY;
        b->right[d] = -b->left[d];
    }
    double apart = b->children[1] == NONE ? 0 : 2 * NODE;
    for (Id d = 0; b->children[1] != NONE && d <= DEEPEST_TREE; d++)
        apart = fmax(apart,
                     t->branches.at[b->children[0]].right[d] - t->branches.at[b->children[1]].left[d] + GAP);
    for (int i = 0; i < 2 && b->children[i] != NONE; i++) {
        Branch *child = &t->branches.at[b->children[i]];
        child->offset = i ? apart / 2 : -apart / 2;
        for (Id d = 0; d <= DEEPEST_TREE; d++) {
            b->left[d] = fmin(b->left[d], child->left[d] + child->offset);
            b->right[d] = fmax(b->right[d], child->right[d] + child->offset);
        }
    }
}

/* Above the rewritten part, `old` is what stood in the place of `f`; within it, it is all that was rewritten.
 */
static Id grow(Tree *t, const Formula *f, const Formula *old, Region region, Id depth) {
    if (!f) return NONE;
    Budget *budget = t->arena->budget;
    if (f == t->part) region = REGION_WITHIN;
    ASSUME(old || region != REGION_ABOVE);
    if (region == REGION_ABOVE && equal(budget, f, old)) region = REGION_UNTOUCHED;
    if (region == REGION_ABOVE && (!alike(f, old) || equal(budget, f->right, old))) region = REGION_WITHIN;
    if (region == REGION_WITHIN && is_kept(budget, f, old, 2)) region = REGION_UNTOUCHED;
    bool leaf = is_leaf(t, f, depth), above = region == REGION_ABOVE;
    Branch b = {
        .children = {NONE, NONE}, .depth = depth, .fresh = region == REGION_WITHIN || (above && leaf)};
    b.lit = t->part && (leaf ? contains(f, t->part) : f == t->part);
    b.label = leaf ? formula_label(t->arena, f, LONGEST_LEAF) : operator_label(t->arena, f);
    double width = label_size(b.label, FONT).x;
    b.size = (Point){width + 12 > NODE ? width + 24 : NODE, NODE};
    if (!leaf) {
        b.children[0] = grow(t, f->left, above ? old->left : old, region, depth + 1);
        b.children[1] = grow(t, f->right, above ? old->right : old, region, depth + 1);
    }
    fit_children(t, &b);
    t->marks |= b.fresh || b.lit;
    PUSH(t->arena, t->branches, b);
    return t->branches.count - 1;
}

static DrawingItem draw_branch(Drawing *d, const Tree *t, Id id, double x) {
    ASSUME(t->branches.at);
    const Branch *b = &t->branches.at[id];
    DrawingItem node = *draw_item(d, (DrawingItem){.shape = b->size.x > NODE ? SHAPE_ROUNDED : SHAPE_CIRCLE,
                                                   .style = b->lit      ? STYLE_LIT_STATE
                                                            : !t->marks ? STYLE_STATE
                                                            : b->fresh  ? STYLE_NEW_STATE
                                                                        : STYLE_OLD_STATE,
                                                   .name = format(d->arena, "part-%u", id),
                                                   .label = b->label,
                                                   .font = FONT,
                                                   .box = {{x, (double)b->depth * LEVEL}, b->size}});
    for (int i = 0; i < 2 && b->children[i] != NONE; i++) {
        DrawingItem child = draw_branch(d, t, b->children[i], x + t->branches.at[b->children[i]].offset);
        Curve line = curve_line(d->arena, node.box.centre, child.box.centre);
        line = curve_leaving(d->arena, line, node.box, node.shape == SHAPE_CIRCLE);
        draw_item(
            d, (DrawingItem){.shape = SHAPE_LINE,
                             .style = !t->marks  ? STYLE_EDGE
                                      : b->fresh ? STYLE_NEW_EDGE
                                                 : STYLE_OLD_EDGE,
                             .curve = curve_arriving(d->arena, line, child.box, child.shape == SHAPE_CIRCLE),
                             .from = node.name,
                             .to = child.name});
    }
    return node;
}

static bool adds_alias(const Formula *f) {
    return f->kind == F_AND && f->right->alias;
}

/* Lemma 4.5 adds four named conjuncts for each gadget. As one leaf they leave the depth to the rest. */
static const Formula *bundled(Arena *arena, const Formula *f) {
    if (!f || !adds_alias(f) || !adds_alias(f->left) || !adds_alias(f->left->left)) return f;
    const Formula *first = f;
    while (adds_alias(first->left) && !first->left->alias)
        first = first->left;
    if (first == f) return f;
    const char *names = format(arena, "%s & ... & %s", first->right->alias, f->right->alias);
    return formula_binary(arena, F_AND, first->left, formula_aliased(arena, names, f->right));
}

static Drawing tree_drawn(Arena *arena, const Formula *f, const Formula *before, const Formula *part,
                          bool aliases) {
    if (aliases) {
        f = bundled(arena, f);
        before = bundled(arena, before);
    }
    Tree t = {.arena = arena, .aliases = aliases, .part = part, .depth = DEEPEST_TREE};
    while (leaves(&t, f, 0) > MOST_LEAVES)
        t.depth--;
    Id root = grow(&t, f, before, before ? REGION_ABOVE : REGION_UNTOUCHED, 0);
    Drawing d = {.arena = arena};
    draw_branch(&d, &t, root, 0);
    return d;
}

Drawing formula_tree(Arena *arena, const Formula *f, const Formula *before, bool aliases) {
    return tree_drawn(arena, f, before, NULL, aliases);
}

Drawing formula_tree_lit(Arena *arena, const Formula *f, const Formula *part, bool aliases) {
    return tree_drawn(arena, f, NULL, part, aliases);
}
