/* The automata of a model, and its initial state. */
#include <string.h>

#include "core/import/imitator/read/evaluate.h"
#include "core/import/imitator/read/expression.h"
#include "core/import/imitator/read/sections.h"

typedef struct {
    Arena *arena;
    ImiReader *r;
    ImiModel *m;
} Parser;

static const ImiUpdate *read_updates(Parser *p, unsigned depth);

static const ImiUpdate *read_branch(Parser *p, unsigned depth) {
    bool bracketed = imi_take_if(p->r, "(");
    const ImiUpdate *updates = read_updates(p, depth + 1);
    if (bracketed) imi_expect(p->r, ")", NULL);
    return updates;
}

/* update = symbol (":=" | "'" "=") expression | "if" expression "then" updates ["else" updates] "end" */
static ImiUpdate read_update(Parser *p, unsigned depth) {
    ImiReader *r = p->r;
    const char *fix = "an update looks like x := 0";
    ImiToken first = imi_peek(r);
    ImiUpdate update = {.symbol = NONE, .span = first.span};
    if (imi_take_if(r, "if")) {
        update.value = imi_noting_reads(p->m, read_imi_expression(r, p->m), NONE);
        imi_expect(r, "then", NULL);
        update.then = read_branch(p, depth);
        if (imi_take_if(r, "else")) update.otherwise = read_branch(p, depth);
        imi_expect(r, "end", "an `if` closes with `end`");
        return update;
    }
    if (name_find(&p->m->symbol_names, first.text) == NONE &&
        (imi_sees_one_of(r, "for while var seq") || imi_sees_second(r, "(")))
        reject(p->arena->budget, first.span, "write plain assignments, and `if`",
               "floe does not read `%s` in an update", first.text);
    update.symbol = read_imi_name(r, &p->m->symbol_names, "clock or variable", "");
    ImiSort sort = p->m->symbols.at[update.symbol].sort;
    if (sort == IMI_PARAMETER || sort == IMI_CONSTANT)
        reject(p->arena->budget, first.span,
               "only clocks and variables change, and whatever is declared with a value is a constant",
               "%s cannot be updated", first.text);
    if (imi_take_if(r, "'") && imi_take_if(r, "="))
        p->m->version_2 = true;
    else if (!imi_take_assignment(r))
        imi_unexpected(r, "`:=`", fix);
    update.value = imi_noting_reads(p->m, read_imi_expression(r, p->m), update.symbol);
    update.span.end = r->last.end;
    return update;
}

/* updates = { update ["," | ";"] } */
static const ImiUpdate *read_updates(Parser *p, unsigned depth) {
    imi_check_depth(p->r, depth);
    const ImiUpdate *first = NULL, **link = &first;
    while (!imi_sees_one_of(p->r, "} ) else end")) {
        ImiUpdate *update = COPY(p->arena, ImiUpdate, (ImiUpdate[]){read_update(p, depth)}, 1);
        *link = update;
        link = &update->next;
        if (imi_take_if(p->r, ";"))
            p->m->sequential = true;
        else if (!imi_take_if(p->r, ",") && update->symbol != NONE)
            break;
    }
    return first;
}

static Id action_of(Parser *p, ImiToken name) {
    Id action = name_add(p->arena, &p->m->action_names, name.text);
    if (action == p->m->declaring.count) PUSH(p->arena, p->m->declaring, (Ids){0});
    return action;
}

/* edge = "when" condition ["sync" action] ["do" "{" updates "}"] "goto" location ";", in either order */
static ImiEdge read_edge(Parser *p) {
    ImiReader *r = p->r;
    const char *fix = "an edge looks like: when x <= p sync a do {x := 0} goto l;";
    ImiEdge edge = {.guard = imi_noting_reads(p->m, read_imi_condition(r, p->m), NONE), .action = NONE};
    for (bool updated = false; !imi_take_if(r, "goto");) {
        if (edge.action == NONE && imi_take_if(r, "sync")) {
            edge.action_name = imi_expect_word(r, "an action", fix);
            edge.action = action_of(p, edge.action_name);
        } else if (!updated && imi_take_if(r, "do")) {
            imi_expect(r, "{", fix);
            edge.updates = read_updates(p, 0);
            imi_expect(r, "}", fix);
            updated = true;
        } else {
            imi_unexpected(r, "`goto`", fix);
        }
    }
    edge.target = imi_expect_word(r, "a location", fix);
    imi_expect(r, ";", fix);
    return edge;
}

/* rates = "{" { clock ["'" "=" expression] [","] } "}"
 * With no parameter open, a stopped clock may turn out not to matter; see import.h. */
static void read_rates(Parser *p, ImiLocation *location) {
    ImiReader *r = p->r;
    Span keyword = imi_take(r).span;
    location->stop = keyword;
    imi_expect(r, "{", NULL);
    for (; !imi_take_if(r, "}"); imi_take_if(r, ",")) {
        ImiToken clock = imi_peek(r);
        Id number = read_imi_name(r, &p->m->clocks, "clock", "");
        Fraction rate = WHOLE(0);
        if (imi_take_if(r, "'") && imi_take_if(r, "="))
            rate = imi_number(&(ImiWorld){.arena = p->arena, .model = p->m}, read_imi_expression(r, p->m),
                              IMI_RATIONAL);
        if (!rate.numerator && !p->m->params.count)
            PUSH(p->arena, location->stopped, number);
        else if (!fraction_equal(rate, WHOLE(1)))
            reject(p->arena->budget, (Span){keyword.begin, r->last.end},
                   "floe's clocks all run at rate 1; with stopwatches, reachability is undecidable even "
                   "without parameters",
                   "floe does not read stopwatches or other rates, and %s %s here", clock.text,
                   rate.numerator ? "runs at another rate" : "is stopped");
    }
}

static void read_labels(Parser *p, ImiLocation *location) {
    const char *at = strstr(imi_gap_ahead(p->r), IMI_LABELS);
    if (!at) return;
    ImiReader comment = {.arena = p->arena, .text = at + strlen(IMI_LABELS), .base = p->r->last.end};
    while (imi_peek(&comment).kind == IMI_WORD)
        PUSH(p->arena, location->labels, imi_unspelled(p->arena, imi_take(&comment).text));
}

/* location = { "urgent" | "accepting" } "loc" name ["[" cost "]"] ":" ["invariant" | "while"] condition
 *            { ("stop" | "flow") rates } ["wait"] ["{" "}"] { edge } */
static void read_location(Parser *p, ImiAutomaton *a) {
    ImiReader *r = p->r;
    const char *fix = "a location looks like: loc l: invariant x <= p";
    ImiLocation location = {0};
    while (imi_sees_one_of(r, "urgent accepting"))
        *(same(imi_take(r).text, "urgent") ? &location.urgent : &location.accepting) = true;
    imi_expect(r, "loc", fix);
    imi_add_new(p->r, &a->location_names, imi_expect_word(r, "a name for the location", fix));
    if (imi_take_if(r, "[")) {
        read_imi_expression(r, p->m);
        imi_expect(r, "]", fix);
    }
    imi_expect(r, ":", fix);
    read_labels(p, &location);
    if (!imi_take_if(r, "invariant")) imi_take_if(r, "while");
    location.invariant = imi_noting_reads(p->m, read_imi_condition(r, p->m), NONE);
    while (imi_sees_one_of(r, "stop flow"))
        read_rates(p, &location);
    p->m->version_2 |= imi_take_if(r, "wait");
    if (imi_take_if(r, "{")) imi_expect(r, "}", "rates go after `flow`");
    while (imi_take_if(r, "when"))
        PUSH(p->arena, location.edges, read_edge(p));
    PUSH(p->arena, a->locations, location);
}

/* actions = ":" { action [","] } ";" */
void read_imi_actions(ImiReader *r, ImiModel *m, Id automaton) {
    Parser *p = &(Parser){r->arena, r, m};
    const char *fix = "actions are declared as in `actions: a, b;`";
    imi_expect(p->r, ":", fix);
    while (imi_peek(p->r).kind == IMI_WORD) {
        Id action = action_of(p, imi_take(p->r));
        if (automaton != NONE) ids_add(p->arena, &p->m->declaring.at[action], automaton);
        if (!imi_take_if(p->r, ",")) break;
    }
    imi_expect(p->r, ";", fix);
}

/* prolog = { ("actions" | "synclabs") actions | "initially" location condition ";" }
 * IMITATOR itself ignores `initially`, a remnant of HyTech. */
static void read_prolog(Parser *p, Id automaton) {
    while (imi_sees_one_of(p->r, "actions synclabs initially")) {
        p->m->sequential |= imi_sees(p->r, "actions");
        if (!same(imi_take(p->r).text, "initially")) {
            read_imi_actions(p->r, p->m, automaton);
            continue;
        }
        imi_expect_word(p->r, "a location", NULL);
        read_imi_condition(p->r, p->m);
        imi_expect(p->r, ";", NULL);
    }
}

/* automaton = "automaton" name prolog { location } "end" */
void read_imi_automaton(ImiReader *r, ImiModel *m) {
    Parser *p = &(Parser){r->arena, r, m};
    ImiToken name = imi_expect_word(p->r, "a name for the automaton", NULL);
    if (p->m->automata.count == IMI_MOST_AUTOMATA)
        reject(p->arena->budget, name.span, NULL, "a network has at most 200 automata");
    ImiAutomaton a = {.span = name.span, .init = NONE};
    Id number = imi_add_new(p->r, &p->m->automaton_names, name);
    PUSH(p->arena, p->m->automata, a);
    read_prolog(p, number);
    while (imi_sees_one_of(p->r, "loc urgent accepting"))
        read_location(p, &a);
    if (!imi_take_if(p->r, "end")) imi_unexpected(p->r, "`when`, `loc` or the automaton's `end`", NULL);
    const char *where = format(p->arena, " in %s", name.text);
    EACH(l, a.locations)
        EACH(i, a.locations.at[l].edges) {
            ImiEdge *edge = &a.locations.at[l].edges.at[i];
            edge->to = imi_known_name(p->arena, edge->target, &a.location_names, "location", where);
        }
    LAST(p->m->automata) = a;
}

/* Who moves on an action depends on who declares it. An automaton that is alone has nobody to wait for. */
void imi_check_automaton(Arena *arena, ImiModel *m, Id automaton) {
    const ImiAutomaton *a = &m->automata.at[automaton];
    const char *name = name_of(&m->automaton_names, automaton);
    EACH(l, a->locations)
        EACH(i, a->locations.at[l].edges) {
            ImiEdge *edge = &a->locations.at[l].edges.at[i];
            if (m->automata.count == 1) edge->action = NONE;
            if (edge->action != NONE && ids_find(m->declaring.at[edge->action], automaton) == NONE)
                reject(arena->budget, edge->action_name.span, "add it to that automaton's `actions:`",
                       "%s does not declare the action %s", name, edge->action_name.text);
        }
    if (a->init == NONE)
        reject(arena->budget, a->span, format(arena, "add loc[%s] := ... to `init`", name),
               "this automaton has no initial location");
}

/* ---- The initial state */

static bool is_variable(const ImiModel *m, const ImiExpression *e) {
    return e->op == IMI_NAME && m->symbols.at[e->symbol].sort == IMI_VARIABLE;
}

/* Among the constraints, i = 0 gives a variable its value. */
static void add_initial(Parser *p, const ImiExpression *e) {
    if (e->op == IMI_AND) {
        add_initial(p, e->left);
        add_initial(p, e->right);
    } else if (e->op == IMI_AT) {
        Id *init = &p->m->automata.at[e->automaton].init;
        if (*init != NONE && *init != e->location)
            reject(p->arena->budget, e->span, "keep one of the two",
                   "this automaton has an initial location already");
        *init = e->location;
    } else if (e->op == IMI_COMPARE && e->relation == REL_EQUAL && is_variable(p->m, e->left)) {
        PUSH(p->arena, p->m->assignments,
             (ImiUpdate){.symbol = e->left->symbol, .span = e->span, .value = e->right});
    } else {
        PUSH(p->arena, p->m->constraints, imi_noting_reads(p->m, e, NONE));
    }
}

/* discrete = { [","] (place | variable ":=" expression) } [","] */
static void read_discrete(Parser *p) {
    for (imi_take_if(p->r, ","); !imi_sees(p->r, ";"); imi_take_if(p->r, ",")) {
        if (!imi_sees_second(p->r, ":=") && !imi_sees_second(p->r, "<")) {
            add_initial(p, read_imi_expression(p->r, p->m));
            continue;
        }
        ImiUpdate update = read_update(p, 0);
        if (update.symbol == NONE || p->m->symbols.at[update.symbol].sort != IMI_VARIABLE)
            reject(p->arena->budget, update.span, "a clock's first value goes under `continuous`",
                   "this is not a variable");
        PUSH(p->arena, p->m->assignments, update);
    }
}

/* init = "init" (":=" | "=") (condition ";" | "{" { "discrete" "=" discrete ";" | "continuous" "=" condition
 * ";" } "}" [";"]) */
void read_imi_init(ImiReader *r, ImiModel *m) {
    Parser *p = &(Parser){r->arena, r, m};
    const char *fix = "for example: init := { discrete = loc[A] := l; continuous = x = 0; }";
    if (!imi_take_if(r, "init")) imi_unexpected(r, "`automaton` or `init`", fix);
    if (!imi_take_if(r, "=") && !imi_take_assignment(r)) imi_unexpected(r, "`:=`", fix);
    if (!imi_take_if(r, "{")) {
        add_initial(p, read_imi_condition(r, p->m));
        imi_expect(r, ";", "& joins the parts of the initial state");
        return;
    }
    m->version_3 = true;
    while (!imi_take_if(r, "}")) {
        if (!imi_sees_one_of(r, "discrete rational continuous"))
            imi_unexpected(r, "`discrete`, `continuous` or `}`", fix);
        bool continuous = same(imi_take(r).text, "continuous");
        imi_expect(r, "=", fix);
        if (continuous)
            add_initial(p, read_imi_condition(r, p->m));
        else
            read_discrete(p);
        imi_expect(r, ";", fix);
    }
    imi_take_if(r, ";");
}
