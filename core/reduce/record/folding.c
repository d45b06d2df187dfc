#include "core/reduce/record/folding.h"

#include "core/reduce/record/reduction.h"

/* By state: the update for whose gadget it was made, or 0. With `own`, the stage's own gadgets count too. */
static int64_t *updates_inside(Arena *arena, const Stage *stage, bool own) {
    int64_t *inside = NEW(arena, int64_t, stage->states.count);
    if (!stage->parent || stage->reduction->role >= ROLE_EVIDENCE) return inside;
    const int64_t *before = updates_inside(arena, stage->parent, true);
    const Automaton *old = stage->parent->question.automaton;
    spend(arena->budget, stage->states.count);
    EACH(q, stage->states) {
        Origin origin =
            q < stage->stands_at.count ? FROM_STATE(stage->stands_at.at[q]) : stage->states.at[q].origin;
        const Transition *t = old->kind == KIND_OCA && origin.transition != NONE
                                  ? &old->transitions.at[origin.transition]
                                  : NULL;
        if (origin.state != NONE)
            inside[q] = before[origin.state];
        else if (t && op_effect(t->op))
            inside[q] = own && op_is_large(t->op) ? t->op.value : before[t->to];
    }
    return inside;
}

StepDepth *step_depths(Arena *arena, const Stage *stage) {
    const int64_t *inside = updates_inside(arena, stage, false);
    StepDepth *depths = NEW(arena, StepDepth, stage->steps.count + 1);
    bool *outside = NEW(arena, bool, stage->steps.count + 1); /* It is about some state that is. */
    Graph graph = automaton_graph(arena, stage->all);
    EACH(q, graph)
        EACH_ARC(arc, &graph, q) {
            Id step = stage->transitions.at[arc->tag].born;
            if (inside[q] || inside[arc->to]) depths[step] = DEPTH_ENTERING;
            /* A helper that is made for a transition inside may well be outside. */
            outside[step] |= !inside[q] && (stage->states.at[q].born < step || q == stage->all->init);
        }
    EACH(i, stage->steps) {
        Ids marked = stage->steps.at[i].marked;
        if (marked.count == 1) outside[i + 1] = !inside[marked.at[0]];
        if (!outside[i + 1] && (depths[i + 1] || marked.count == 1)) depths[i + 1] = DEPTH_INSIDE;
    }
    return depths;
}

typedef struct {
    Arena *arena;
    const Stage *stage;
    Stage *folded;
    const int64_t *inside;
    Graph graph;
    Id *seen; /* By state: the last way in that has led there. */
    Table made;
} Folder;

static void add_fold(Folder *f, Id entry, Id to, int64_t update) {
    Stage *s = f->folded;
    Transition way_in = s->all->transitions.at[entry], fold = {.from = way_in.from, .to = to};
    const char *text = format(f->arena, "%s%s%+" PRId64, s->all->kind == KIND_DIAGRAM ? way_in.text : "",
                              s->all->kind == KIND_DIAGRAM ? ", " : "", update);
    Id known = f->made.count, born = s->transitions.at[entry].born;
    if (name_add(f->arena, &f->made, format(f->arena, "%u %u %s", fold.from, to, text)) != known) return;
    if (s->all->kind == KIND_A2A) fold.rule.goal = goal_move(f->arena, to, 0);
    PUSH(f->arena, s->all->transitions, fold);
    PUSH(f->arena, s->transitions, (StageTrace){FROM_NOTHING, born, NONE});
    PUSH(f->arena, s->folds, text);
    s->states.at[to].born = LESSER(s->states.at[to].born, born);
}

/* A transition that was made for a state, such as one out of Lemma 4.1's T, does not end the gadget. */
static void fold_from(Folder *f, const Arc *way_in) {
    Ids reached = {0};
    PUSH(f->arena, reached, way_in->to);
    EACH(i, reached)
        EACH_ARC(arc, &f->graph, reached.at[i]) {
            spend(f->arena->budget, 4);
            if (!f->inside[arc->to] && f->stage->transitions.at[arc->tag].origin.state == NONE)
                add_fold(f, way_in->tag, arc->to, f->inside[way_in->to]);
            if (!f->inside[arc->to] || f->seen[arc->to] == way_in->tag) continue;
            f->seen[arc->to] = way_in->tag;
            PUSH(f->arena, reached, arc->to);
        }
}

const Stage *stage_folded(Arena *arena, const Stage *stage) {
    Stage *s = COPY(arena, Stage, stage, 1);
    Folder f = {arena,
                stage,
                s,
                updates_inside(arena, stage, false),
                automaton_graph(arena, stage->all),
                ids_filled(arena, stage->states.count, NONE),
                .made = {0}};
    s->all = COPY(arena, Automaton, stage->all, 1);
    OWN(arena, s->all->transitions);
    OWN(arena, s->states);
    OWN(arena, s->transitions);
    EACH(q, stage->states) {
        if (f.inside[q]) s->states.at[q].died = 0;
        EACH_ARC(arc, &f.graph, q) {
            if (f.inside[q] || !f.inside[arc->to]) continue;
            s->transitions.at[arc->tag].died = 0;
            fold_from(&f, arc);
        }
    }
    EACH(t, stage->transitions)
        if (f.inside[s->all->transitions.at[t].from]) s->transitions.at[t].died = 0;
    return s;
}
