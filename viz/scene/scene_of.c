/* Turns an excerpt of a stage into nodes, edges and panels, with their labels. */
#include <string.h>

#include "core/syntax/print.h"
#include "viz/drawing/notation.h"
#include "viz/scene/scene.h"

enum {
    MOST_IN_PANELS = 120,
    WIDEST_LEGEND = 680,
    WIDEST_STACK = 210,
    MOST_NOTES = 12,       /* More would be a page of text. */
    LONG_NAME = 20,        /* In a crowd, a longer name moves to the legend. */
    MOST_JUNCTIONS = 12,   /* In one rule. */
    MOST_ZEROS_SHOWN = 12, /* With more arrows, an arrow without a label is the update 0. */
};

typedef struct {
    Arena *arena;
    const Stage *stage;
    const Automaton *a;
    Scene scene;
    Id *node_of; /* By state. */
    Table pairs; /* Numbered as the edges are. */
    Table junction_keys;
    Ids junctions; /* By key. */
    Id room,
        rest; /* For the rule at hand: the junctions that it may still have, and the node for those beyond. */
} Builder;

/* A state keeps its name in DOT and TikZ if both can take it. Made-up names have a hyphen, so none clashes.
 */
static const char *item_name(Arena *arena, const char *name, Id q) {
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'");
    return length && length < 40 && !name[length] ? name : format(arena, "state-%u", q);
}

static const char *tag_of(const Builder *b, const State *state) {
    Arena *arena = b->arena;
    Text text = {.arena = arena};
    /* A pta's labels are only further names for its locations. */
    for (Id i = 0; b->a->kind != KIND_PTA && !b->stage->spots && i < state->labels.count; i++) {
        const char *name = name_of(&b->a->props, state->labels.at[i]);
        text_separate(&text, ", ");
        text_put(&text, same(name, name_text(arena, name)) && starts_with(name, "sep")
                            ? notation(arena, name)
                            : name_label(arena, name));
    }
    if (state->invariant.count) text_put(&text, notation(arena, guard_text(arena, b->a, state->invariant)));
    if (!b->stage->parent && state->note && state->note != state->shown)
        text_put(&text, prose_notation(arena, state->note));
    if (state->tag && state->labels.count) text_separate(&text, ", ");
    if (state->tag) text_put(&text, prose_notation(arena, state->tag));
    return text.length ? label_wrapped(arena, text.bytes, TAG_FONT, WIDEST_LABEL, 3) : NULL;
}

static SceneNode *node_at(const Builder *b, Id id) {
    ASSUME(b->scene.nodes.at && id < b->scene.nodes.count);
    return &b->scene.nodes.at[id];
}

static Id add_node(Builder *b, SceneNode node) {
    node.panel = NONE;
    if (node.kind != NODE_STATE) node.state = NONE;
    PUSH(b->arena, b->scene.nodes, node);
    return b->scene.nodes.count - 1;
}

static bool is_grouped(const Stage *stage, Id q) {
    const Stage *grouped = stage->reduction->shown.parent_groups ? stage->parent : stage;
    EACH(i, grouped->groups)
        if (ids_find(grouped->groups.at[i].states, q) != NONE) return true;
    return false;
}

/* What a state is called in its group makes sense only in that group's panel. */
static const char *state_label(Arena *arena, const Stage *stage, Id q) {
    const State *state = &stage->all->states.at[q];
    if (state->shown && !is_grouped(stage, q)) return notation(arena, state->shown);
    return is_carried_over(stage, q) ? state_label(arena, stage->parent, q) : name_label(arena, state->name);
}

static void add_state(Builder *b, Id q, bool cut) {
    const State *state = &b->a->states.at[q];
    b->node_of[q] = add_node(
        b,
        (SceneNode){.name = item_name(b->arena, state->name, q),
                    .label = state_label(b->arena, b->stage, q),
                    .state = q,
                    .subject = {state->name, format(b->arena, "why %s", state_text(b->arena, b->a, q)), NULL},
                    .tag = tag_of(b, state),
                    .initial = q == b->a->init && !b->stage->unrooted,
                    .accepting = state->accepting,
                    .cut = cut,
                    .born = b->stage->states.at[q].born});
}

static SceneEdge *add_entry(Builder *b, Id from, Id to, SceneEntry entry) {
    Id id = table_add(b->arena, &b->pairs, (Id[]){from, to}, 2 * sizeof(Id));
    if (id == b->scene.edges.count)
        PUSH(b->arena, b->scene.edges,
             (SceneEdge){.from = from, .to = to, .conjoined = node_at(b, from)->kind == NODE_FORK});
    SceneEdge *edge = &b->scene.edges.at[id];
    PUSH(b->arena, edge->entries, entry);
    return edge;
}

/* The node for a part of a goal that is no move. Rules of one state that have that part share it. */
static Id junction(Builder *b, Id from, const Goal *goal, Id born, bool *fresh) {
    const char *text = goal_text(b->arena, b->a, goal);
    Id key = name_add(b->arena, &b->junction_keys, format(b->arena, "%u %s", from, text));
    *fresh = key == b->junctions.count;
    if (!*fresh) return b->junctions.at[key];
    SceneNode node = {.name = format(b->arena, "fork-%u", key), .born = born};
    node.kind = goal->kind == GOAL_AND ? NODE_FORK : goal->kind == GOAL_OR ? NODE_CHOICE : NODE_LEAF;
    node.label = node.kind == NODE_FORK ? "∧" : node.kind == NODE_CHOICE ? "∨" : text;
    PUSH(b->arena, b->junctions, add_node(b, node));
    return LAST(b->junctions);
}

/* A state, like a node for "or", offers a choice among its edges; a fork takes them all. */
static void add_goal(Builder *b, Id from, const Goal *goal, SceneEntry entry) {
    static const char *const moves[] = {"−1", "0", "+1"};
    GoalKind offered = node_at(b, from)->kind == NODE_FORK ? GOAL_AND : GOAL_OR;
    spend(b->arena->budget, 1);
    if (goal->kind == offered) {
        add_goal(b, from, goal->left, entry);
        add_goal(b, from, goal->right, entry);
    } else if (goal->kind == GOAL_MOVE) {
        entry.tail = *entry.text ? format(b->arena, " / %s", moves[goal->move + 1]) : "";
        if (!*entry.text) entry.text = moves[goal->move + 1];
        add_entry(b, from, b->node_of[goal->state], entry);
    } else if (!b->room) {
        if (b->rest == NONE)
            b->rest = add_node(b, (SceneNode){.kind = NODE_LEAF,
                                              .name = format(b->arena, "rest-%u", b->scene.nodes.count),
                                              .label = "…",
                                              .born = entry.born});
        add_entry(b, from, b->rest, entry);
    } else {
        bool fresh;
        Id node = junction(b, from, goal, entry.born, &fresh);
        add_entry(b, from, node, entry);
        b->room--;
        if (fresh && goal->left)
            add_goal(b, node, goal, (SceneEntry){"", "", entry.born, NONE, entry.transition});
    }
}

static const char *timing_label(const Builder *b, const Timing *timing) {
    Text text = {.arena = b->arena};
    text_put(&text, notation(b->arena, guard_text(b->arena, b->a, timing->guard)));
    if (timing->resets.count) {
        text_separate(&text, "\n");
        text_add(&text, "%s := 0",
                 notation(b->arena, chosen_names_text(b->arena, &b->a->clocks, timing->resets, 8)));
    }
    return text_string(&text);
}

/* Thin spaces hold the letters of one value together, so that the commas between values stand out. */
static const char *closed_up(Arena *arena, const char *letters) {
    Text text = {.arena = arena};
    for (; *letters; letters++)
        *letters == ' ' ? text_put(&text, "\u2009") : text_bytes(&text, letters, 1);
    return text_string(&text);
}

static void add_transition(Builder *b, Id id) {
    const Transition *t = &b->a->transitions.at[id];
    StageTrace trace = b->stage->transitions.at[id];
    Kind kind = b->a->kind;
    Id first_fold = b->a->transitions.count - b->stage->folds.count;
    if (id >= first_fold) {
        SceneEntry fold = {notation(b->arena, b->stage->folds.at[id - first_fold]), NULL, trace.born, NONE,
                           id};
        add_entry(b, b->node_of[t->from], b->node_of[t->to], fold)->folded = true;
        return;
    }
    const char *text =
        kind == KIND_PTA ? timing_label(b, t->timing) : notation(b->arena, label_text(b->arena, b->a, t));
    if (b->stage->reduction->shown.letters) text = closed_up(b->arena, text);
    SceneEntry entry = {label_wrapped(b->arena, text, EDGE_FONT, WIDEST_LABEL, 4),
                        kind == KIND_OCA || kind == KIND_A2A || b->stage->reduction->shown.letters ? ""
                                                                                                   : NULL,
                        trace.born, trace.died, id};
    b->room = MOST_JUNCTIONS;
    b->rest = NONE;
    if (kind == KIND_A2A)
        add_goal(b, b->node_of[t->from], t->rule.goal, entry);
    else
        add_entry(b, b->node_of[t->from], b->node_of[t->to], entry);
}

/* As in Figure 3: the delimiters are bare, and the rungs carry their bit. */
static void dress_ladder(Builder *b, ScenePanel *panel, const Group *group) {
    const Transition *t = &b->a->transitions.at[group->transition];
    panel->label =
        format(b->arena, "%s: %s", group->name, notation(b->arena, op_text(b->arena, b->a, t->op)));
    EACH(i, panel->nodes) {
        SceneNode *node = node_at(b, panel->nodes.at[i]);
        bool delimiter = !i || i + 1 == panel->nodes.count;
        node->label = delimiter ? "" : format(b->arena, "%u%s", (i + 1) / 2, i % 2 ? "" : "′");
        node->tag = label_bold(b->arena, delimiter ? node->tag : i % 2 ? "1" : "0");
    }
    Id edge = table_find(&b->pairs, (Id[]){b->node_of[t->from], b->node_of[t->to]}, 2 * sizeof(Id));
    if (edge < b->scene.edges.count && b->scene.edges.at[edge].entries.count == 1 &&
        b->scene.edges.at[edge].entries.at[0].died != NONE)
        panel->replaced = edge;
}

/* A long list, such as the values of several clocks, gets a line for each item or two. */
static const char *stacked(Arena *arena, const char *list) {
    Text text = {.arena = arena};
    for (size_t line = 0; *list;) {
        const char *comma = strstr(list, ", "),
                   *item = comma ? substring(arena, list, (size_t)(comma - list)) : list;
        double width = label_size(text_string(&text) + line, STATE_FONT).x + label_size(item, STATE_FONT).x;
        if (text.length) text_put(&text, width > WIDEST_STACK ? "\n" : ", ");
        if (width > WIDEST_STACK) line = text.length;
        text_put(&text, item);
        list = comma ? comma + 2 : "";
    }
    return text_string(&text);
}

static void add_panel(Builder *b, const Group *group, bool ladder) {
    ScenePanel panel = {.kind = GROUP_BOX,
                        .label = prose_notation(b->arena, shortened(b->arena, group->name, 60)),
                        .replaced = NONE};
    EACH(i, group->states) {
        Id q = group->states.at[i], id = b->node_of[q];
        if (id == NONE || node_at(b, id)->panel != NONE) continue;
        node_at(b, id)->panel = b->scene.panels.count;
        /* A rough layout has no panels, so in a large scene each state has to say where it belongs. */
        const char *shown =
            ladder || b->scene.nodes.count <= MOST_IN_PANELS ? b->a->states.at[q].shown : NULL;
        if (shown) node_at(b, id)->label = stacked(b->arena, notation(b->arena, shown));
        PUSH(b->arena, panel.nodes, id);
    }
    if (ladder && panel.nodes.count == group->states.count) {
        panel.kind = GROUP_LADDER;
        dress_ladder(b, &panel, group);
    }
    if (panel.nodes.count) PUSH(b->arena, b->scene.panels, panel);
}

static void add_panels(Builder *b, bool ladders) {
    const Stage *grouped = b->stage->reduction->shown.parent_groups ? b->stage->parent : b->stage;
    EACH(i, grouped->groups)
        if (ladders || grouped->groups.at[i].kind != GROUP_LADDER)
            add_panel(b, &grouped->groups.at[i],
                      grouped == b->stage && grouped->groups.at[i].kind == GROUP_LADDER);
}

static void hide_zeros(Builder *b) {
    EACH(i, b->scene.edges) {
        SceneEdge *edge = &b->scene.edges.at[i];
        bool gadget =
            scene_ladder(&b->scene, edge->from) != NONE || scene_ladder(&b->scene, edge->to) != NONE;
        SceneEntry *only = edge->entries.count == 1 ? &edge->entries.at[0] : NULL;
        if (only && same(only->text, "0") && (gadget || b->scene.edges.count > MOST_ZEROS_SHOWN))
            only->text = "";
        edge->counting = gadget && only && *only->text;
    }
}

static void name_arrows(Builder *b) {
    Arena *arena = b->arena;
    EACH(i, b->scene.edges) {
        SceneEdge *edge = &b->scene.edges.at[i];
        const SceneNode *from = node_at(b, edge->from), *to = node_at(b, edge->to);
        if (from->kind != NODE_STATE || to->kind != NODE_STATE) continue;
        const char *typed = format(arena, "%s -> %s", state_text(arena, b->a, from->state),
                                   state_text(arena, b->a, to->state));
        edge->subject = (ItemSubject){format(arena, "%s->%s", from->subject.title, to->subject.title),
                                      format(arena, "why %s", typed), format(arena, "take %s", typed)};
    }
}

static void add_legends(Builder *b, Id states, bool notes) {
    Id shortened = 0;
    EACH(q, b->a->states) {
        if (b->node_of[q] == NONE) continue;
        const State *state = &b->a->states.at[q];
        SceneNode *node = node_at(b, b->node_of[q]);
        const char *meaning = NULL;
        if (notes && state->note && !state->shown) {
            meaning =
                (b->stage->reduction->shown.formula_notes ? notation : prose_notation)(b->arena, state->note);
        } else if (states > CROWD && !state->shown && strlen(state->name) > LONG_NAME && shortened < 60) {
            meaning = label_of(b->arena, state->name, 200);
            node->label = format(b->arena, "[%u]", ++shortened);
        }
        /* Half a note is worse than none. */
        if (meaning && label_size(meaning, LEGEND_FONT).x < 1.7 * WIDEST_LEGEND)
            node->legend = label_wrapped(
                b->arena, format(b->arena, "%s:  %s", label_bold(b->arena, node->label), meaning),
                LEGEND_FONT, WIDEST_LEGEND, 3);
    }
}

/* A target that is drawn under another name says what the text calls it. */
static void add_targets(Builder *b) {
    EACH(i, b->stage->question.targets) {
        Id q = b->stage->question.targets.at[i];
        if (b->node_of[q] == NONE) continue;
        SceneNode *node = node_at(b, b->node_of[q]);
        node->accepting = true;
        if (b->a->kind == KIND_OCA && b->a->states.at[q].shown && !node->tag && !is_grouped(b->stage, q))
            node->tag = label_of(b->arena, b->a->states.at[q].name, LONG_NAME);
    }
}

static void add_marks(Builder *b, const Step *step, Id number) {
    for (Id i = 0; step->mark && i < step->marked.count; i++) {
        if (b->node_of[step->marked.at[i]] == NONE) continue;
        SceneNode *node = node_at(b, b->node_of[step->marked.at[i]]);
        if (!node->tag) node->tagged = number;
        node->tag = format(b->arena, "%s%s" FRESH("%s"), node->tag ? node->tag : "", node->tag ? ", " : "",
                           step->mark);
    }
}

static void add_remark(Builder *b, const Excerpt *excerpt) {
    Text text = {.arena = b->arena};
    Table branches = {0};
    EACH(i, b->stage->steps)
        if (!b->scene.warm) b->scene.warm = b->stage->steps.at[i].branch;
    EACH(t, b->stage->transitions) {
        Id born = b->stage->transitions.at[t].born, known = branches.count;
        const char *branch = born && excerpt->transition[t] ? b->stage->steps.at[born - 1].branch : NULL;
        if (!branch || name_add(b->arena, &branches, branch) != known) continue;
        text_separate(&text, "     ");
        text_add(&text, same(branch, b->scene.warm) ? WARM("%s") : FRESH("%s"), branch);
    }
    bool folds = false;
    EACH(i, b->scene.edges)
        folds |= b->scene.edges.at[i].folded;
    const char *lines[] = {b->scene.edges.count && b->stage->key ? prose_notation(b->arena, b->stage->key)
                                                                 : NULL,
                           folds ? "A dashed arrow goes through a folded gadget" : NULL, excerpt->remark};
    for (size_t i = 0; i < LENGTH(lines); i++) {
        if (lines[i]) text_separate(&text, "\n");
        if (lines[i]) text_put(&text, lines[i]);
    }
    b->scene.remark = text.length && !excerpt->bare ? text.bytes : NULL;
}

Scene scene_of(Arena *arena, const Stage *stage, const Excerpt *excerpt, Look look) {
    const Automaton *a = stage->all;
    Builder b = {.arena = arena,
                 .stage = stage,
                 .a = a,
                 .scene = {.arena = arena,
                           .stage = stage,
                           .partial = excerpt->remark,
                           .room = look.room,
                           .graphviz = look.graphviz},
                 .node_of = ids_filled(arena, a->states.count, NONE)};
    /* Graphviz starts from the first node, and so puts that on the left. */
    if (a->states.count && excerpt->state[a->init]) add_state(&b, a->init, excerpt->cut[a->init]);
    EACH(q, a->states)
        if (excerpt->state[q] && q != a->init) add_state(&b, q, excerpt->cut[q]);
    Id states = b.scene.nodes.count;
    add_targets(&b);
    for (Id i = 0; !excerpt->bare && i < stage->steps.count; i++)
        add_marks(&b, &stage->steps.at[i], i + 1);
    EACH(t, a->transitions)
        if (excerpt->transition[t]) add_transition(&b, t);
    name_arrows(&b);
    add_panels(&b, !excerpt->bare);
    if (a->kind == KIND_OCA) hide_zeros(&b);
    add_legends(&b, states, a->kind == KIND_DIAGRAM && states <= MOST_NOTES && !excerpt->bare);
    add_remark(&b, excerpt);
    scene_measure(&b.scene);
    return b.scene;
}
