#include "core/import/imitator/read/property.h"

#include "core/import/imitator/read/expression.h"

static _Noreturn void refuse_kind(ImiReader *r) {
    static const char *const kinds[][2] = {
        {"AF EG A E", "a property of whole paths"},
        {"EF_ AF_", "a property with a deadline"},
        {"EFpmin EFpmax EFtmin", "an optimum"},
        {"Cycle Loop CycleThrough LoopThrough AccCycle AccLoop AcceptingCycle AcceptingLoop NZCycle",
         "a search for cycles"},
        {"DeadlockFree", "freedom from deadlock"},
        {"IM IMK IMconvex IMunion InverseMethod TracePreservation PRP", "the inverse method"},
        {"BCcover BClearn BCshuffle BCborder BCrandom BCrandomseq PRPC", "a cartography"},
        {"pattern", "an observer pattern"},
        {"Win WinAvoid", "a game"},
        {"Valid", "the set of values that have a run"},
        {"unreachable", "a property of version 2"}};
    const char *fix = "floe answers EF, AGnot and AG, as in: property := #synth AGnot(loc[A] = l);";
    for (size_t i = 0; i < LENGTH(kinds); i++)
        if (imi_sees_one_of(r, kinds[i][0]))
            reject(r->arena->budget, imi_peek(r).span, fix, "floe does not answer `%s`, which is %s",
                   imi_peek(r).text, kinds[i][1]);
    imi_unexpected(r, "EF, AGnot or AG", fix);
}

static void check_discrete(Budget *budget, const ImiModel *model, const ImiExpression *e) {
    ImiSort sort = e->op == IMI_NAME ? model->symbols.at[e->symbol].sort : IMI_CONSTANT;
    if (sort == IMI_CLOCK || sort == IMI_PARAMETER)
        reject(budget, e->span, "test it on an edge to a location of its own",
               "a property speaks of locations and discrete variables, and this is a %s",
               sort == IMI_CLOCK ? "clock" : "parameter");
    if (e->left) check_discrete(budget, model, e->left);
    if (e->right) check_discrete(budget, model, e->right);
}

static bool reads_accepting(const ImiExpression *e) {
    return e && (e->op == IMI_ACCEPTING || reads_accepting(e->left) || reads_accepting(e->right));
}

static bool has_accepting(const ImiModel *model) {
    EACH(i, model->automata)
        EACH(l, model->automata.at[i].locations)
            if (model->automata.at[i].locations.at[l].accepting) return true;
    return false;
}

static const char *text_up_to(ImiReader r, size_t end) {
    Text text = {.arena = r.arena};
    while (r.last.end < end) {
        if (text.length && *imi_gap_ahead(&r)) text_put(&text, " ");
        text_put(&text, imi_take(&r).text);
    }
    return text_string(&text);
}

/* property = ["property" ":="] ["#synth" | ...] ("EF" | "AGnot" | "AG") [predicate] [";"] [projection]
 * The set of all good values answers a request for one of them too. */
ImiProperty read_imi_property(Arena *arena, ImiModel *model, ImiFile file) {
    ImiReader r = {.arena = arena, .text = file.text, .base = file.base, .property = true};
    if (imi_take_if(&r, "property")) imi_expect(&r, ":=", NULL);
    if (imi_sees_one_of(&r, "#synth #witness #exhibit #exemplify #exemplification")) imi_take(&r);
    if (!imi_sees_one_of(&r, "EF AGnot AG")) refuse_kind(&r);
    ImiReader start = r;
    const char *kind = imi_take(&r).text;
    ImiExpression nothing = {.op = IMI_LITERAL, .type = IMI_BOOL, .value = WHOLE(0)};
    const ImiExpression *e = imi_sees(&r, ";") || imi_peek(&r).kind == IMI_END
                                 ? COPY(arena, ImiExpression, &nothing, 1)
                                 : read_imi_expression(&r, model);
    check_discrete(arena->budget, model, imi_noting_reads(model, e, NONE));
    ImiExpression opposite = {.op = IMI_NOT, .span = e->span, .left = e};
    ImiProperty property = {.safety = !same(kind, "EF"),
                            .goal = same(kind, "AG") ? COPY(arena, ImiExpression, &opposite, 1) : e,
                            .lacks_accepting = reads_accepting(e) && !has_accepting(model),
                            .text = text_up_to(start, r.last.end)};
    imi_take_if(&r, ";");
    property.projects = imi_take_if(&r, "projectresult");
    if (property.projects) {
        imi_expect(&r, "(", NULL);
        for (; !imi_take_if(&r, ")"); imi_take_if(&r, ","))
            read_imi_name(&r, &model->symbol_names, "parameter", "");
        imi_take_if(&r, ";");
    }
    if (imi_peek(&r).kind != IMI_END) imi_unexpected(&r, "the end of the property", NULL);
    return property;
}
