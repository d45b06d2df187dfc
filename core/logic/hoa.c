#include "core/logic/hoa.h"

#include "core/base/version.h"
#include "core/logic/freezes.h"
#include "core/logic/normal_form.h"
#include "core/logic/shrink.h"
#include "core/logic/simplify.h"
#include "core/syntax/print.h"

enum { LONGEST_TITLE = 1000 };

static const Formula *tests_as_props(Arena *arena, const Formula *f, const Table *taken) {
    if (!f) return NULL;
    spend(arena->budget, 1);
    if (f->kind == F_COMPARE)
        return formula_prop(
            arena,
            name_fresh(arena, format(arena, "%s%s", relation_text(f->relation), f->name), taken, NULL));
    return formula_with(arena, f, tests_as_props(arena, f->left, taken),
                        tests_as_props(arena, f->right, taken));
}

static const Formula *as_ltl(Arena *arena, const Formula *f) {
    Table taken = {0};
    formula_names(arena, f, F_PROP, &taken);
    if (f->freezes) f = thawed(arena, renamed_apart(arena, normal_form(arena, f), NULL));
    return tests_as_props(arena, f, &taken);
}

static void write_header(Text *text, const Buchi *b, const Table *props, Id sets) {
    text_add(text, "States: %u\nStart: 0\nAP: %u", b->graph.count, props->count);
    EACH(i, *props)
        text_add(text, " %s", quoted_text(text->arena, name_of(props, i)));
    text_add(text, "\nacc-name: %s\nAcceptance: %u %s",
             sets > 1 ? format(text->arena, "generalized-Buchi %u", sets)
             : sets   ? "Buchi"
                      : "all",
             sets, sets ? "" : "t");
    for (Id set = 0; set < sets; set++)
        text_add(text, "%sInf(%u)", set ? "&" : "", set);
    text_put(text, "\nproperties: trans-labels explicit-labels trans-acc\n");
}

static void write_edge(Text *text, const Buchi *b, const Id number[], Id sets, Arc arc) {
    Ids tests = buchi_tests(b, arc), missed = buchi_postponed(b, arc);
    spend(text->arena->budget, 10 + tests.count + sets);
    text_put(text, tests.count ? "[" : "[t");
    EACH(i, tests)
        text_add(text, "%s%s%u", i ? "&" : "", tests.at[i] % 8 == REL_EQUAL ? "" : "!",
                 number[tests.at[i] / 8]);
    text_add(text, "] %u", arc.to);
    for (Id set = 0, written = 0; set < sets; set++)
        if (ids_find(missed, set) == NONE) text_add(text, "%s%u", written++ ? " " : " {", set);
    text_put(text, missed.count < sets ? "}\n" : "\n");
}

const char *hoa_text(Arena *arena, const Formula *f) {
    const Formula *ltl = as_ltl(arena, f);
    Table props = {0};
    formula_names(arena, ltl, F_PROP, &props);
    Id sets = 0;
    Buchi b = buchi_shrunk(arena, buchi_of(arena, simplified(arena, normal_form(arena, ltl))), &sets);
    Id *number = NEW(arena, Id, b.obligations->variables.count);
    EACH(v, b.obligations->variables)
        number[v] = name_find(&props, obligations_variable_name(b.obligations, v));
    Text text = {.arena = arena};
    text_add(&text, "HOA: v1\nname: %s\ntool: \"floe\" \"" FLOE_VERSION "\"\n",
             quoted_text(arena, shortened(arena, formula_text(arena, f), LONGEST_TITLE)));
    write_header(&text, &b, &props, sets);
    text_put(&text, "--BODY--\n");
    EACH(q, b.graph) {
        text_add(&text, "State: %u\n", q);
        EACH_ARC(arc, &b.graph, q)
            write_edge(&text, &b, number, sets, *arc);
    }
    text_put(&text, "--END--\n");
    return text_string(&text);
}
