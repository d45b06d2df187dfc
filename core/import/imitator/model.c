#include "core/import/imitator/model.h"

#include "core/import/imitator/evaluate.h"
#include "core/import/imitator/expression.h"

typedef struct {
    Arena *arena;
    ImiReader *r;
    ImiModel *m;
} Parser;

/* Whether the word is there as a keyword, and not as a name that is being declared. */
static bool sees_keyword(Parser *p, const char *words) {
    return imi_sees_one_of(p->r, words) && !imi_sees_second(p->r, ",") && !imi_sees_second(p->r, ":") &&
           !imi_sees_second(p->r, "=");
}

static void refuse_extensions(Parser *p) {
    static const char *const refused[][3] = {
        {"fn function", "user-defined functions", "write the function's body where it is called"},
        {"template instantiate forall", "templates", "write each instance out as an automaton"},
        {"synt_var", "arrays of clocks, parameters or actions", "declare each element by itself"}};
    for (size_t i = 0; i < LENGTH(refused); i++)
        if (sees_keyword(p, refused[i][0]))
            reject(p->arena->budget, imi_peek(p->r).span, refused[i][2], "floe does not read %s (`%s`)",
                   refused[i][1], imi_peek(p->r).text);
}

static Id add_new(Parser *p, Table *names, ImiToken name) {
    if (name_find(names, name.text) != NONE)
        reject(p->arena->budget, name.span, "rename one of the two", "%s is declared twice", name.text);
    return name_add(p->arena, names, name.text);
}

/* ---- Declarations */

static ImiSymbol read_type(Parser *p) {
    static const struct {
        const char *words;
        ImiSymbol symbol;
    } types[] = {{"clock", {.sort = IMI_CLOCK}},
                 {"parameter", {.sort = IMI_PARAMETER}},
                 {"constant discrete rational rat", {.sort = IMI_VARIABLE}},
                 {"int", {.sort = IMI_VARIABLE, .type = IMI_INT}},
                 {"bool", {.sort = IMI_VARIABLE, .type = IMI_BOOL}}};
    size_t i = 0;
    while (i < LENGTH(types) && !imi_sees_one_of(p->r, types[i].words))
        i++;
    if (i < LENGTH(types)) imi_take(p->r);
    const char *fix = "floe reads clock, parameter, constant, rational, int and bool";
    if (imi_sees_one_of(p->r, "array list stack queue binary void"))
        reject(p->arena->budget, imi_peek(p->r).span, fix, "floe does not read variables of the type `%s`",
               imi_peek(p->r).text);
    if (i == LENGTH(types)) imi_unexpected(p->r, "a type", fix);
    imi_expect(p->r, ";", "a declaration looks like x, y : clock;");
    return types[i].symbol;
}

/* The type comes last, but a constant's value, which later ones may use, depends on it. */
static ImiSymbol type_ahead(Parser *p) {
    ImiReader later = *p->r;
    while (!imi_sees_one_of(&later, ": ;") && imi_peek(&later).kind != IMI_END)
        imi_take(&later);
    imi_expect(&later, ":", "a declaration looks like x, y : clock;");
    return read_type(&(Parser){p->arena, &later, p->m});
}

static void declare(Parser *p, ImiSymbol symbol) {
    ImiModel *m = p->m;
    ImiToken name = imi_expect_word(p->r, "a name", "a declaration looks like x, y : clock;");
    symbol.span = name.span;
    symbol.value = WHOLE(0);
    if (imi_take_if(p->r, "=")) {
        if (symbol.sort == IMI_CLOCK)
            reject(p->arena->budget, name.span, "give its first value under `init`",
                   "a clock cannot be a constant");
        symbol.sort = IMI_CONSTANT;
        symbol.value =
            imi_number(&(ImiWorld){.arena = p->arena, .model = m}, read_imi_expression(p->r, m), symbol.type);
    }
    add_new(p, &m->symbol_names, name);
    if (symbol.sort == IMI_CLOCK) symbol.number = name_add(p->arena, &m->clocks, name.text);
    if (symbol.sort == IMI_PARAMETER) symbol.number = name_add(p->arena, &m->params, name.text);
    PUSH(p->arena, m->symbols, symbol);
}

/* declarations = { name ["=" expression] { "," name ["=" expression] } [","] ":" type ";" } */
static void read_declarations(Parser *p) {
    for (refuse_extensions(p);
         imi_peek(p->r).kind == IMI_WORD && !imi_sees_one_of(p->r, "automaton init var end");
         refuse_extensions(p)) {
        ImiSymbol symbol = type_ahead(p);
        do
            declare(p, symbol);
        while (imi_take_if(p->r, ",") && !imi_sees(p->r, ":"));
        imi_expect(p->r, ":", "commas separate the names of a declaration");
        read_type(p);
    }
}

/* ---- Automata */

static const ImiExpression *noting_reads(Parser *p, const ImiExpression *e, Id updated) {
    if (e->op == IMI_NAME && e->symbol != updated) p->m->symbols.at[e->symbol].matters = true;
    if (e->left) noting_reads(p, e->left, updated);
    if (e->right) noting_reads(p, e->right, updated);
    return e;
}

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
        update.value = noting_reads(p, read_imi_expression(r, p->m), NONE);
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
        reject(p->arena->budget, first.span, "only clocks and variables change", "%s cannot be updated",
               first.text);
    if (!imi_take_if(r, "'") || !imi_take_if(r, "=")) imi_expect(r, ":=", fix);
    update.value = noting_reads(p, read_imi_expression(r, p->m), update.symbol);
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
    ImiEdge edge = {.guard = noting_reads(p, read_imi_condition(r, p->m), NONE), .action = NONE};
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

/* rates = "{" { clock ["'" "=" expression] [","] } "}", which must change nothing */
static void read_rates(Parser *p) {
    ImiReader *r = p->r;
    Span keyword = imi_take(r).span;
    imi_expect(r, "{", NULL);
    for (; !imi_take_if(r, "}"); imi_take_if(r, ",")) {
        ImiToken clock = imi_peek(r);
        read_imi_name(r, &p->m->clocks, "clock", "");
        Fraction rate = WHOLE(0);
        if (imi_take_if(r, "'") && imi_take_if(r, "="))
            rate = imi_number(&(ImiWorld){.arena = p->arena, .model = p->m}, read_imi_expression(r, p->m),
                              IMI_RATIONAL);
        if (!fraction_equal(rate, WHOLE(1)))
            reject(p->arena->budget, (Span){keyword.begin, r->last.end},
                   "floe's clocks all run at rate 1; with stopwatches, reachability is undecidable even "
                   "without parameters",
                   "floe does not read stopwatches or other rates, and %s %s here", clock.text,
                   rate.numerator ? "runs at another rate" : "is stopped");
    }
}

/* location = { "urgent" | "accepting" } "loc" name ["[" cost "]"] ":" ["invariant" | "while"] condition
 *            { ("stop" | "flow") rates } ["wait"] ["{" "}"] { edge } */
static void read_location(Parser *p, ImiAutomaton *a) {
    ImiReader *r = p->r;
    const char *fix = "a location looks like: loc l: invariant x <= p";
    ImiLocation location = {0};
    while (imi_sees_one_of(r, "urgent accepting"))
        location.urgent |= same(imi_take(r).text, "urgent");
    imi_expect(r, "loc", fix);
    add_new(p, &a->location_names, imi_expect_word(r, "a name for the location", fix));
    if (imi_take_if(r, "[")) {
        read_imi_expression(r, p->m);
        imi_expect(r, "]", fix);
    }
    imi_expect(r, ":", fix);
    if (!imi_take_if(r, "invariant")) imi_take_if(r, "while");
    location.invariant = noting_reads(p, read_imi_condition(r, p->m), NONE);
    while (imi_sees_one_of(r, "stop flow"))
        read_rates(p);
    imi_take_if(r, "wait");
    if (imi_take_if(r, "{")) imi_expect(r, "}", "rates go after `flow`");
    while (imi_take_if(r, "when"))
        PUSH(p->arena, location.edges, read_edge(p));
    PUSH(p->arena, a->locations, location);
}

/* actions = ":" { action [","] } ";". Those of no automaton, NONE, are only said to be controllable or not.
 */
static void read_actions(Parser *p, Id automaton) {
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
            read_actions(p, automaton);
            continue;
        }
        imi_expect_word(p->r, "a location", NULL);
        read_imi_condition(p->r, p->m);
        imi_expect(p->r, ";", NULL);
    }
}

/* automaton = "automaton" name prolog { location } "end" */
static void read_automaton(Parser *p) {
    ImiToken name = imi_expect_word(p->r, "a name for the automaton", NULL);
    if (p->m->automata.count == IMI_MOST_AUTOMATA)
        reject(p->arena->budget, name.span, NULL, "a network has at most 200 automata");
    ImiAutomaton a = {.span = name.span, .init = NONE};
    Id number = add_new(p, &p->m->automaton_names, name);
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
static void check_actions(Parser *p, Id automaton) {
    const ImiAutomaton *a = &p->m->automata.at[automaton];
    EACH(l, a->locations)
        EACH(i, a->locations.at[l].edges) {
            ImiEdge *edge = &a->locations.at[l].edges.at[i];
            if (p->m->automata.count == 1) edge->action = NONE;
            if (edge->action != NONE && ids_find(p->m->declaring.at[edge->action], automaton) == NONE)
                reject(p->arena->budget, edge->action_name.span, "add it to that automaton's `actions:`",
                       "%s does not declare the action %s", name_of(&p->m->automaton_names, automaton),
                       edge->action_name.text);
        }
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
        PUSH(p->arena, p->m->constraints, noting_reads(p, e, NONE));
    }
}

/* discrete = { [","] (place | variable ":=" expression) } [","] */
static void read_discrete(Parser *p) {
    for (imi_take_if(p->r, ","); !imi_sees(p->r, ";"); imi_take_if(p->r, ",")) {
        if (!imi_sees_second(p->r, ":=")) {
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
static void read_init(Parser *p) {
    ImiReader *r = p->r;
    const char *fix = "for example: init := { discrete = loc[A] := l; continuous = x = 0; }";
    if (!imi_take_if(r, "init")) imi_unexpected(r, "`automaton` or `init`", fix);
    if (!imi_take_if(r, "=")) imi_expect(r, ":=", fix);
    if (!imi_take_if(r, "{")) {
        add_initial(p, read_imi_condition(r, p->m));
        imi_expect(r, ";", "& joins the parts of the initial state");
        return;
    }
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

/* Version 1 declares `var init : region;`. */
static void skip_regions(Parser *p) {
    while (imi_peek(p->r).kind == IMI_WORD || imi_sees(p->r, ","))
        imi_take(p->r);
    imi_expect(p->r, ":", NULL);
    imi_expect(p->r, "region", "declarations go before the automata");
    imi_expect(p->r, ";", NULL);
}

/* model = [("controllable" | "uncontrollable") "actions" actions] ["var" declarations] automaton { automaton
 * } init ["end"] */
ImiModel read_imi_model(Arena *arena, const char *text) {
    ImiModel m = {.text = text};
    ImiReader r = {.arena = arena, .text = text};
    Parser p = {arena, &r, &m};
    if (imi_take_if(&r, "controllable") || imi_take_if(&r, "uncontrollable")) {
        imi_expect(&r, "actions", NULL);
        read_actions(&p, NONE);
    }
    while (imi_take_if(&r, "var"))
        read_declarations(&p);
    for (refuse_extensions(&p); imi_take_if(&r, "automaton"); refuse_extensions(&p))
        read_automaton(&p);
    if (!m.automata.count)
        imi_unexpected(&r, "`automaton`",
                       "an IMITATOR model has `var`, automata and `init`; a floe script is read by `load`");
    if (imi_take_if(&r, "var")) skip_regions(&p);
    read_init(&p);
    m.has_property = imi_sees_one_of(&r, "property projectresult minimize maximize bad print");
    imi_take_if(&r, "end");
    if (!m.has_property && imi_peek(&r).kind != IMI_END) imi_unexpected(&r, "the end of the model", NULL);
    EACH(i, m.automata) {
        check_actions(&p, i);
        if (m.automata.at[i].init == NONE)
            reject(arena->budget, m.automata.at[i].span,
                   format(arena, "add loc[%s] := ... to `init`", name_of(&m.automaton_names, i)),
                   "this automaton has no initial location");
    }
    return m;
}
