#include "core/reduce/record/rewrite.h"

#include "core/syntax/print.h"

void rewrite_at(Stage *stage, const FormulaPlace *place, const Formula *before, const Formula *after) {
    if (!stage->recorded) return;
    NOTE(stage, before, before);
    NOTE(stage, after, after);
    stage_line(stage, "from  %s", formula_brief(stage->arena, before, 2 * (size_t)BRIEF));
    stage_line(stage, "to    %s", formula_brief(stage->arena, after, 2 * (size_t)BRIEF));
    for (; place; place = place->outer) {
        const Formula *f = place->parent;
        after = place->on_right ? formula_with(stage->arena, f, f->left, after)
                                : formula_with(stage->arena, f, after, f->right);
    }
    stage->question.formula = after;
}

const Formula *rewrite_operands(Stage *stage, const Formula *f, const FormulaPlace *place, Rewrite *rewrite,
                                const void *context) {
    spend(stage->arena->budget, 1);
    if (f->left)
        f = formula_with(stage->arena, f, rewrite(stage, f->left, &(FormulaPlace){f, false, place}, context),
                         f->right);
    if (f->right)
        f = formula_with(stage->arena, f, f->left,
                         rewrite(stage, f->right, &(FormulaPlace){f, true, place}, context));
    return f;
}
