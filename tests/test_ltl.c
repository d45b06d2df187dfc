/* `equiv` and `hoa`, against the checker's evaluation of formulas on random sequences. */
#include <stdlib.h>
#include <string.h>

#include "core/ask/equiv.h"
#include "core/logic/freezes.h"
#include "core/logic/hoa.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

static const Formula *formula_from(Arena *arena, const char *text) {
    return read_formula(&(Reader){.arena = arena, .text = text}, workspace_new(arena));
}

static const Formula *random_ltl(Arena *arena, Random *random, unsigned size) {
    unsigned sort = random_below(random, 20);
    if (size <= 1) return sort < 2 ? formula_constant(sort) : formula_prop(arena, sort % 2 ? "a" : "b");
    if (size == 2 || sort < 9)
        return formula_unary(arena, F_NOT + sort % 4, random_ltl(arena, random, size - 1));
    unsigned split = 1 + random_below(random, size - 2);
    const Formula *left = random_ltl(arena, random, split);
    return formula_binary(arena, F_UNTIL + (sort - 9) % 9, left, random_ltl(arena, random, size - 1 - split));
}

/* Over a and b, which are propositions 0 and 1. */
static Sequence random_sequence(Arena *arena, Random *random) {
    unsigned length = 1 + random_below(random, 5);
    Sequence s = {.loop = random_below(random, length)};
    s.drift = random_below(random, 3) / 2;
    name_add(arena, &s.props, "a");
    name_add(arena, &s.props, "b");
    while (s.moments.count < length) {
        SequenceMoment moment = {.value = random_below(random, 4)};
        EACH(p, s.props)
            if (random_below(random, 2)) PUSH(arena, moment.labels, p);
        PUSH(arena, s.moments, moment);
    }
    return s;
}

static void assert_alike(Arena *arena, Random *random, const Formula *f, const Formula *g) {
    for (int i = 0; i < 12; i++) {
        Sequence s = random_sequence(arena, random);
        if (sequence_satisfies(arena, &s, f) != sequence_satisfies(arena, &s, g))
            fail_msg("%s\n%s", formula_text(arena, f), formula_text(arena, g));
    }
}

static void rewriting_keeps_the_meaning(void **state) {
    Arena *arena = ((Shell *)*state)->arena;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Random random = {seed};
        const Formula *f =
            normal_form(arena, seed % 3 ? random_ltl(arena, &random, 3 + (unsigned)seed % 9)
                                        : formula_from(arena, random_sentence(arena, &random, 8, false)));
        assert_alike(arena, &random, f, simplified(arena, f));
        if (f->freezes)
            assert_alike(arena, &random, f,
                         renamed_apart(arena, unrolled(arena, freezes_inwards(arena, f), 1), NULL));
    }
}

/* Whether the label that starts at `text`, after its bracket, holds at a moment. */
static bool label_holds(const char *text, const Id prop_of[], SequenceMoment moment) {
    bool holds = true;
    for (char *end; *text != ']' && *text != 't'; text = end + (*end == '&')) {
        bool negated = *text == '!';
        holds &= (ids_find(moment.labels, prop_of[strtoul(text + negated, &end, 10)]) == NONE) == negated;
    }
    return holds;
}

/* The product of the printed automaton and the sequence. An arc's tag has a bit for each acceptance set. */
static Graph product_with(Arena *arena, const char *hoa, const Sequence *s) {
    const char *first = strstr(hoa, "AP: ") + strlen("AP: 2 \"");
    Id prop_of[] = {*first == 'b', *first != 'b'}, length = s->moments.count, state = 0;
    Arcs arcs = {0};
    for (const char *line = strstr(hoa, "State: "); *line != '-'; line = strchr(line, '\n') + 1) {
        if (*line == 'S') state = (Id)strtoul(line + strlen("State: "), NULL, 10);
        if (*line == 'S') continue;
        char *end;
        Id to = (Id)strtoul(strchr(line, ']') + 1, &end, 10), sets = 0;
        while (*end == ' ')
            sets |= 1U << strtoul(end + 1 + (end[1] == '{'), &end, 10);
        EACH(i, s->moments)
            if (label_holds(line + 1, prop_of, s->moments.at[i]))
                PUSH(arena, arcs,
                     (Arc){state * length + i, to * length + (i + 1 < length ? i + 1 : s->loop), sets});
    }
    return graph_of(arena, (state + 1) * length, arcs);
}

static bool hoa_accepts(Arena *arena, const char *hoa, const Sequence *s) {
    Graph graph = product_with(arena, hoa, s);
    Components components = graph_components(arena, &graph);
    Id all = (1U << strtoul(strstr(hoa, "Acceptance: ") + strlen("Acceptance: "), NULL, 10)) - 1,
       *seen = NEW(arena, Id, components.count);
    bool *reached = NEW(arena, bool, graph.count), accepts = false;
    reached[0] = true;
    graph_spread(arena, &graph, reached);
    EACH(v, graph)
        EACH_ARC(arc, &graph, v)
            if (reached[v] && components.of[v] == components.of[arc->to])
                accepts |= (seen[components.of[v]] |= arc->tag) == all;
    return accepts;
}

static void the_printed_automaton_accepts_what_satisfies_the_formula(void **state) {
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Arena *arena = arena_open(shell->arena);
        Random random = {seed};
        const Formula *f = random_ltl(arena, &random, 4 + (unsigned)seed % 10);
        const char *hoa = hoa_text(arena, f);
        for (int i = 0; i < 12; i++) {
            Sequence s = random_sequence(arena, &random);
            if (hoa_accepts(arena, hoa, &s) != sequence_satisfies(arena, &s, f)) fail_msg("%s", hoa);
        }
        arena_close(arena);
    }
}

static void hoa_prints_only_the_automaton_and_takes_tests_for_propositions(void **state) {
    Shell *shell = *state;
    const char *hoa = shell_run(shell, "hoa G F \"a \\\"b\" & F freeze(r) X <r");
    assert_true(starts_with(hoa, "HOA: v1\n"));
    assert_string_equal(strstr(hoa, "--END--"), "--END--\n");
    assert_contains(hoa, "AP: 3 \"a \\\"b\" \"=r\" \"<r\"\n");
    assert_contains(shell_run(shell, "hoa \"=r\" & !=r U =r"), "AP: 3 \"=r\" \"!=r\" \"=r'\"\n");
    assert_contains(shell_run(shell, "hoa G F a & G F b & G F c"), "States: 1\n");
    assert_contains(shell_run(shell, "hoa a & !a"), "--BODY--\nState: 0\n--END--");
    assert_contains(shell_json(shell, "hoa a"), "{\"command\":\"hoa\",\"hoa\":\"HOA: v1\\n");
    assert_contains(shell_fail(shell, "hoa G freeze(r) X =r"), "not flat");
}

static bool is_flat_both_ways(const Formula *f) {
    return !formula_blame(f, false).freeze && !formula_blame(f, true).freeze;
}

/* A no has been checked by the time it is returned. */
static void equiv_says_yes_only_if_no_sequence_differs_and_decides_flat_formulas(void **state) {
    Shell *shell = *state;
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < 250; seed++) {
        Arena *arena = arena_open(shell->arena);
        Random random = {seed};
        const Formula *f =
                          formula_from(arena, random_sentence(arena, &random, 3 + (unsigned)seed % 6, false)),
                      *other = formula_from(arena, random_sentence(arena, &random, 3, false)),
                      *g = formula_binary(arena, seed % 2 ? F_AND : F_UNTIL, other, f);
        if (seed % 4 == 0) g = normal_form(arena, f);
        bool flat = is_flat_both_ways(f) && is_flat_both_ways(g);
        budget_start(&shell->budget, 0);
        shell->budget.most_spent = flat ? 0 : shell->budget.spent + 600000;
        Equivalence e = decide_equiv(arena, f, g);
        shell->budget.most_spent = 0;
        answers[e.answer.verdict]++;
        assert_true(e.answer.verdict || !flat);
        if (e.answer.reason) assert_lacks(e.answer.reason, "bug");
        if (e.answer.verdict == VERDICT_YES) assert_alike(arena, &random, f, g);
        if (e.sequence) assert_int_equal(sequence_satisfies(arena, e.sequence, g), !e.first_holds);
        arena_close(arena);
    }
    assert_true(answers[VERDICT_YES] > 60 && answers[VERDICT_NO] > 60);
}

static void equiv_knows_these_pairs(void **state) {
    static const char *const cases[][2] = {
        {"a W b, b R (a | b)", "yes"},
        {"freeze(r) X >r, !freeze(r) X <=r", "yes"},
        {"G freeze(r) X <r, false", "yes"},
        {"G freeze(s) G freeze(r) (=r <-> (b W =r) U >s), G freeze(t) G freeze(r) (! ! =r <-> (b W =r) U >t)",
         "yes"},
        {"G F freeze(r) G >=r, true", "yes"},
        {"freeze(r) X (>r & freeze(s) X (>s & <r)), false", "yes"},
        {"freeze(r) X (>r & freeze(s) X (<s & >r)), false", "no"},
        {"F freeze(r) X =r, F freeze(s) X (<=s & >=s)", "yes"},
        {"G freeze(r) (a -> F (b & =r)), G (a -> freeze(s) F (=s & b))", "yes"},
        {"G F freeze(r) (a & X =r), !F G (a -> freeze(s) X !=s)", "yes"},
        {"F freeze(r) X =r, freeze(r) F X =r", "no"},
        {"G freeze(r) X >r, false", "no"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        if (!same(verdict_word(shell_ask(*state, "equiv %s", cases[i][0])), cases[i][1]))
            fail_msg("%s", cases[i][0]);
}

static void equiv_shows_the_sequence_also_to_a_failed_expect(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "formula f = G a\nformula g = a\nequiv $f $g"),
                    "$g holds and $f does not");
    assert_contains(shell_fail(shell, "expect yes"), "$g holds and $f does not on {a} and then {} for ever");
    assert_contains(shell_json(shell, "equiv $f $g"),
                    "\"holds\":\"second\",\"sequence\":[[[\"a\"],0]],\"loop\":[[[],0]],\"drift\":0}");
    assert_contains(shell_fail(shell, "equiv $f"), "compare two");
    assert_contains(shell_fail(shell, "equiv $f, =r"), "freeze");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(rewriting_keeps_the_meaning),
        SHELL_TEST(the_printed_automaton_accepts_what_satisfies_the_formula),
        SHELL_TEST(hoa_prints_only_the_automaton_and_takes_tests_for_propositions),
        SHELL_TEST(equiv_says_yes_only_if_no_sequence_differs_and_decides_flat_formulas),
        SHELL_TEST(equiv_knows_these_pairs),
        SHELL_TEST(equiv_shows_the_sequence_also_to_a_failed_expect),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
