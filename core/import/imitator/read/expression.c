#include "core/import/imitator/read/expression.h"

#include "core/syntax/reader.h"

enum { LEVEL_IMPLIES, LEVEL_OR, LEVEL_AND, LEVEL_COMPARE, LEVEL_SUM, LEVEL_PRODUCT, LEVEL_OPERAND };

typedef struct {
    const char *spelling;
    unsigned level;
    ImiOperator op;
    Relation relation;
} Infix;

static const Infix infixes[] = {{"*", LEVEL_PRODUCT, IMI_TIMES, 0},
                                {"/", LEVEL_PRODUCT, IMI_DIVIDE, 0},
                                {"+", LEVEL_SUM, IMI_PLUS, 0},
                                {"-", LEVEL_SUM, IMI_MINUS, 0},
                                {"<", LEVEL_COMPARE, IMI_COMPARE, REL_LESS},
                                {"<=", LEVEL_COMPARE, IMI_COMPARE, REL_LESS | REL_EQUAL},
                                {"=", LEVEL_COMPARE, IMI_COMPARE, REL_EQUAL},
                                {"<>", LEVEL_COMPARE, IMI_COMPARE, REL_LESS | REL_GREATER},
                                {">=", LEVEL_COMPARE, IMI_COMPARE, REL_GREATER | REL_EQUAL},
                                {">", LEVEL_COMPARE, IMI_COMPARE, REL_GREATER},
                                {"inside", LEVEL_COMPARE, IMI_AND, 0},
                                {"in", LEVEL_COMPARE, IMI_AND, 0},
                                {"&", LEVEL_AND, IMI_AND, 0},
                                {"and", LEVEL_AND, IMI_AND, 0},
                                {"|", LEVEL_OR, IMI_OR, 0},
                                {"or", LEVEL_OR, IMI_OR, 0},
                                {"=>", LEVEL_IMPLIES, IMI_OR, 0}};

Id imi_known_name(Arena *arena, ImiToken name, const Table *names, const char *noun, const char *where) {
    return known_name(&(Reader){.arena = arena}, (Token){.span = name.span, .name = name.text}, names, noun,
                      where);
}

Id read_imi_name(ImiReader *r, const Table *names, const char *noun, const char *where) {
    if (imi_peek(r).kind != IMI_WORD)
        imi_unexpected(r, format(r->arena, "the name of a declared %s", noun), NULL);
    ImiToken name = imi_take(r);
    Id known = name_find(names, name.text);
    if (known == NONE) known = name_find(names, imi_spelling(r->arena, name.text));
    return known != NONE ? known : imi_known_name(r->arena, name, names, noun, where);
}

void imi_check_depth(ImiReader *r, unsigned depth) {
    if (depth > IMI_DEEPEST)
        reject(r->arena->budget, r->last, "simplify it",
               "this has over 2,500 levels of brackets or operators");
}

/* The expression reaches from `begin` to the token taken last. */
static const ImiExpression *finish(ImiReader *r, size_t begin, ImiExpression e) {
    e.span = (Span){LESSER(begin, r->last.end), r->last.end};
    e.depth = 1 + GREATER(e.left ? e.left->depth : 0, e.right ? e.right->depth : 0);
    imi_check_depth(r, e.depth);
    return COPY(r->arena, ImiExpression, &e, 1);
}

static const ImiExpression *literal(ImiReader *r, ImiType type, Fraction value) {
    return finish(r, r->last.begin, (ImiExpression){.op = IMI_LITERAL, .type = type, .value = value});
}

static const ImiExpression *joined_by(ImiReader *r, ImiOperator op, Relation relation,
                                      const ImiExpression *left, const ImiExpression *right) {
    return finish(r, left->span.begin,
                  (ImiExpression){.op = op, .relation = relation, .left = left, .right = right});
}

static bool sees_symbol(ImiReader *r, const ImiModel *model) {
    return name_find(&model->symbol_names, imi_peek(r).text) != NONE;
}

static bool sees_place(ImiReader *r) {
    return imi_peek(r).kind == IMI_WORD && imi_sees_second(r, imi_sees(r, "loc") ? "[" : "is");
}

static bool condition_goes_on(ImiReader *r, const ImiModel *model) {
    while (imi_take_if(r, "&"))
        continue;
    if (sees_symbol(r, model) || sees_place(r)) return true;
    return imi_peek(r).kind != IMI_END &&
           !imi_sees_one_of(r, "; { } ) sync do goto when wait stop flow loc urgent accepting end");
}

static const ImiExpression *negated(ImiReader *r, size_t begin, const ImiExpression *e) {
    return finish(r, begin, (ImiExpression){.op = IMI_NOT, .left = e});
}

/* place = "loc" "[" automaton "]" ("=" | ":=" | "<>") location | automaton "is" ["not"] "in" location */
static const ImiExpression *read_place(ImiReader *r, const ImiModel *model) {
    const char *fix = "a location is named as in loc[A] = l";
    size_t begin = imi_peek(r).span.begin;
    bool bracketed = imi_take_if(r, "loc") && imi_take_if(r, "[");
    ImiExpression e = {.op = IMI_AT, .automaton = read_imi_name(r, &model->automaton_names, "automaton", "")};
    imi_expect(r, bracketed ? "]" : "is", fix);
    bool elsewhere = imi_take_if(r, bracketed ? "<>" : "not");
    if (!bracketed || !(elsewhere || imi_take_assignment(r))) imi_expect(r, bracketed ? "=" : "in", fix);
    e.location = read_imi_name(r, &model->automata.at[e.automaton].location_names, "location",
                               format(r->arena, " in %s", name_of(&model->automaton_names, e.automaton)));
    return elsewhere ? negated(r, begin, finish(r, begin, e)) : finish(r, begin, e);
}

static const ImiExpression *read_from(ImiReader *r, const ImiModel *model, unsigned level, unsigned depth);

static const ImiExpression *read_symbol(ImiReader *r, const ImiModel *model) {
    ImiToken name = imi_peek(r);
    if (name.kind != IMI_WORD || (!sees_symbol(r, model) && imi_sees_one_of(r, "sync do goto when loc end")))
        imi_unexpected(r, "a name or a number", "a guard looks like x <= p & y > 2");
    if (imi_sees_second(r, "("))
        reject(r->arena->budget, name.span, "write the value out with + - * /",
               "floe does not read the function call `%s(...)`", name.text);
    if (imi_sees_one_of(r, "forall exists") && !sees_symbol(r, model))
        reject(r->arena->budget, name.span, "write each case out", "floe does not read `%s`", name.text);
    return finish(r, name.span.begin,
                  (ImiExpression){
                      .op = IMI_NAME,
                      .symbol = read_imi_name(r, &model->symbol_names, "clock, parameter or variable", "")});
}

/* operand = number | "True" | "False" | "accepting" | symbol | place | "(" expression ")" | "-" operand
 *         | "not" (operand | comparison), where only a property may leave out the brackets round a comparison
 */
static const ImiExpression *read_operand(ImiReader *r, const ImiModel *model, unsigned depth) {
    imi_check_depth(r, depth);
    size_t begin = imi_peek(r).span.begin;
    if (imi_peek(r).kind == IMI_NUMBER) return literal(r, IMI_RATIONAL, imi_take(r).number);
    if (imi_take_if(r, "True")) return literal(r, IMI_BOOL, WHOLE(1));
    if (imi_take_if(r, "False")) return literal(r, IMI_BOOL, WHOLE(0));
    if (r->property && imi_take_if(r, "accepting"))
        return finish(r, begin, (ImiExpression){.op = IMI_ACCEPTING});
    if (imi_take_if(r, "not"))
        return negated(r, begin, read_from(r, model, r->property ? LEVEL_COMPARE : LEVEL_OPERAND, depth + 1));
    if (imi_take_if(r, "-")) {
        const ImiExpression *zero = literal(r, IMI_RATIONAL, WHOLE(0));
        return joined_by(r, IMI_MINUS, 0, zero, read_operand(r, model, depth + 1));
    }
    if (!imi_take_if(r, "(")) return (sees_place(r) ? read_place : read_symbol)(r, model);
    const ImiExpression *inner = read_from(r, model, LEVEL_IMPLIES, depth + 1);
    imi_expect(r, ")", NULL);
    return finish(r, begin, *inner);
}

/* range = "[" sum ("," | ";" | "..") sum "]" */
static const ImiExpression *read_range(ImiReader *r, const ImiModel *model, const ImiExpression *left,
                                       unsigned depth) {
    const char *fix = "a range looks like i inside [1, 3]";
    imi_expect(r, "[", fix);
    const ImiExpression *least = read_from(r, model, LEVEL_SUM, depth + 1);
    if (!imi_take_if(r, ";") && !imi_take_if(r, "..")) imi_expect(r, ",", fix);
    const ImiExpression *most = read_from(r, model, LEVEL_SUM, depth + 1);
    imi_expect(r, "]", fix);
    return joined_by(r, IMI_AND, 0, joined_by(r, IMI_COMPARE, REL_GREATER | REL_EQUAL, left, least),
                     joined_by(r, IMI_COMPARE, REL_LESS | REL_EQUAL, left, most));
}

/* Takes an operator of at least that level, if one follows. In `2 p`, a product needs no sign. */
static const Infix *take_infix(ImiReader *r, const ImiModel *model, unsigned level,
                               const ImiExpression *left) {
    const ImiExpression *last = left;
    while (last->right)
        last = last->right;
    if (last->op == IMI_LITERAL && last->type != IMI_BOOL && last->span.end == r->last.end &&
        sees_symbol(r, model))
        return level <= LEVEL_PRODUCT ? &infixes[0] : NULL;
    for (size_t i = 0; i < LENGTH(infixes); i++)
        if (infixes[i].level >= level && imi_take_if(r, infixes[i].spelling)) return &infixes[i];
    return NULL;
}

/* Operators of that level and tighter ones, all grouping to the left. */
static const ImiExpression *read_from(ImiReader *r, const ImiModel *model, unsigned level, unsigned depth) {
    const ImiExpression *left = read_operand(r, model, depth);
    for (const Infix *infix; (infix = take_infix(r, model, level, left));) {
        if (infix->level == LEVEL_AND && !r->property && !condition_goes_on(r, model)) break;
        if (infix->level == LEVEL_IMPLIES) left = negated(r, left->span.begin, left);
        if (infix->level == LEVEL_COMPARE && !infix->relation)
            left = read_range(r, model, left, depth);
        else
            left = joined_by(r, infix->op, infix->relation, left,
                             read_from(r, model, infix->level + 1, depth + 1));
    }
    return left;
}

const ImiExpression *read_imi_expression(ImiReader *r, const ImiModel *model) {
    return read_from(r, model, LEVEL_IMPLIES, 0);
}

const ImiExpression *read_imi_condition(ImiReader *r, const ImiModel *model) {
    return condition_goes_on(r, model) ? read_imi_expression(r, model) : literal(r, IMI_BOOL, WHOLE(1));
}

const ImiExpression *imi_noting_reads(ImiModel *model, const ImiExpression *e, Id updated) {
    if (e->op == IMI_NAME && e->symbol != updated) model->symbols.at[e->symbol].matters = true;
    if (e->left) imi_noting_reads(model, e->left, updated);
    if (e->right) imi_noting_reads(model, e->right, updated);
    return e;
}
