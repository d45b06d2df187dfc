#include "core/import/imitator/read/evaluate.h"
#include "core/import/imitator/read/expression.h"
#include "core/import/imitator/read/sections.h"

/* Whether the word is there as a keyword, and not as a name that is being declared. */
static bool sees_keyword(ImiReader *r, const char *words) {
    return imi_sees_one_of(r, words) && !imi_sees_second(r, ",") && !imi_sees_second(r, ":") &&
           !imi_sees_second(r, "=");
}

void imi_refuse_extensions(ImiReader *r) {
    static const char *const refused[][3] = {
        {"fn function", "user-defined functions", "write the function's body where it is called"},
        {"template instantiate forall", "templates", "write each instance out as an automaton"},
        {"synt_var", "arrays of clocks, parameters or actions", "declare each element by itself"}};
    for (size_t i = 0; i < LENGTH(refused); i++)
        if (sees_keyword(r, refused[i][0]))
            reject(r->arena->budget, imi_peek(r).span, refused[i][2], "floe does not read %s (`%s`)",
                   refused[i][1], imi_peek(r).text);
}

Id imi_add_new(ImiReader *r, Table *names, ImiToken name) {
    if (name_find(names, name.text) != NONE)
        reject(r->arena->budget, name.span, "rename one of the two", "%s is declared twice", name.text);
    return name_add(r->arena, names, name.text);
}

static ImiSymbol read_type(ImiReader *r) {
    static const struct {
        const char *words;
        ImiSymbol symbol;
    } types[] = {{"clock", {.sort = IMI_CLOCK}},
                 {"parameter", {.sort = IMI_PARAMETER}},
                 {"constant discrete rational rat", {.sort = IMI_VARIABLE}},
                 {"int", {.sort = IMI_VARIABLE, .type = IMI_INT}},
                 {"bool", {.sort = IMI_VARIABLE, .type = IMI_BOOL}}};
    size_t i = 0;
    while (i < LENGTH(types) && !imi_sees_one_of(r, types[i].words))
        i++;
    if (i < LENGTH(types)) imi_take(r);
    const char *fix = "floe reads clock, parameter, constant, rational, int and bool";
    if (imi_sees_one_of(r, "array list stack queue binary void"))
        reject(r->arena->budget, imi_peek(r).span, fix, "floe does not read variables of the type `%s`",
               imi_peek(r).text);
    if (i == LENGTH(types)) imi_unexpected(r, "a type", fix);
    imi_expect(r, ";", "a declaration looks like x, y : clock;");
    return types[i].symbol;
}

/* The type comes last, but a constant's value, which later ones may use, depends on it. */
static ImiSymbol type_ahead(const ImiReader *r) {
    ImiReader later = *r;
    while (!imi_sees_one_of(&later, ": ;") && imi_peek(&later).kind != IMI_END)
        imi_take(&later);
    imi_expect(&later, ":", "a declaration looks like x, y : clock;");
    return read_type(&later);
}

/* IMITATOR makes a constant of whatever is declared with a value, even of a clock. */
static void declare(ImiReader *r, ImiModel *m, ImiSymbol symbol) {
    ImiToken name = imi_expect_word(r, "a name", "a declaration looks like x, y : clock;");
    symbol.span = name.span;
    symbol.value = WHOLE(0);
    if (imi_take_if(r, "=")) {
        if (symbol.sort == IMI_CLOCK) PUSH(r->arena, m->constant_clocks, m->symbols.count);
        symbol.sort = IMI_CONSTANT;
        symbol.value =
            imi_number(&(ImiWorld){.arena = r->arena, .model = m}, read_imi_expression(r, m), symbol.type);
    }
    EACH(i, m->given)
        if (symbol.sort == IMI_PARAMETER && same(m->given.at[i].name, imi_unspelled(r->arena, name.text)))
            symbol = (ImiSymbol){
                .sort = IMI_CONSTANT, .span = name.span, .value = m->given.at[i].value, .given = true};
    imi_add_new(r, &m->symbol_names, name);
    if (symbol.sort == IMI_CLOCK) symbol.number = name_add(r->arena, &m->clocks, name.text);
    if (symbol.sort == IMI_PARAMETER) symbol.number = name_add(r->arena, &m->params, name.text);
    symbol.alone = linear_variable(r->arena, symbol.number);
    m->version_3 |= symbol.type != IMI_RATIONAL;
    PUSH(r->arena, m->symbols, symbol);
}

/* declarations = { name ["=" expression] { "," name ["=" expression] } [","] ":" type ";" } */
void read_imi_declarations(ImiReader *r, ImiModel *m) {
    for (imi_refuse_extensions(r);
         imi_peek(r).kind == IMI_WORD && !imi_sees_one_of(r, "automaton init var end");
         imi_refuse_extensions(r)) {
        ImiSymbol symbol = type_ahead(r);
        do
            declare(r, m, symbol);
        while (imi_take_if(r, ",") && !imi_sees(r, ":"));
        imi_expect(r, ":", "commas separate the names of a declaration");
        read_type(r);
    }
}
