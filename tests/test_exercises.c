/* The exercises on why a construction is right, each held against a judgement that shares nothing with the
 * marker. */
#include <string.h>

#include "core/course/practice/makers.h"
#include "core/walk/walk.h"
#include "tests/support/brute.h"
#include "tests/support/lessons.h"

#define RING "oca C\np -> p : +1\np -> f : =x\nf -> g : +1\ng -> f : -1\ng -> f : >x"
#define ODD "oca A\nstart -> up : +1\nup -> up : +4\nup -> down : 0\ndown -> down : -6\ndown -> done : =0"
#define TICK "pta T\nclock c, d\nl0 -> l0 : d = 2 reset d\nl0 -> l1 : c = x & d = 0"

/* Counts what was expected, so that a test can tell that it has met both. */
static void assert_judged(Shell *shell, const char *reply, bool right, unsigned seen[2]) {
    if (!strstr(shell_run(shell, "%s", reply), right ? "Right." : "Not yet."))
        fail_msg("%s\n%s\n%s", get_file(shell, "one.lesson"), reply, shell->out);
    seen[right]++;
}

static void any_order_is_right_that_respects_what_rests_on_what(void **state) {
    static const char *const names[] = {"aa", "bb", "cc", "dd", "no"};
    Shell *shell = *state;
    pose(shell, "",
         "order\n@claim aa\nOne.\n@claim bb\nTwo.\n@false no\nNever.\n@because It climbs.\n"
         "@claim cc after aa\nThree.\n@claim dd after bb, cc\nFour.");
    const char *page = string_copy(shell->arena, shell->out);
    static const char *const texts[] = {". One.", ". Two.", ". Three.", ". Four.", ". Never."};
    Random random = {1};
    unsigned seen[2] = {0};
    for (unsigned i = 0; i < 300; i++) {
        unsigned place[LENGTH(names)] = {0}, length = 3 + random_below(&random, 2);
        Text reply = {.arena = shell->arena};
        text_put(&reply, "answer ");
        for (unsigned k = 1; k <= length;) {
            unsigned claim = random_below(&random, i % 4 ? 4 : 5);
            if (place[claim]) continue;
            place[claim] = k++;
            text_add(&reply, "%c%s", strstr(page, texts[claim])[-1], i % 2 ? ", " : "");
        }
        assert_judged(shell, reply.bytes,
                      length == 4 && !place[4] && place[0] < place[2] && place[2] < place[3] &&
                          place[1] < place[3],
                      seen);
    }
    assert_true(seen[0] > 5 && seen[1] > 5);
    assert_marked("answer aa no", "is false. It climbs.");
    assert_marked("answer cc aa", "comes too early");
    assert_marked("answer aa bb", "2 more steps");
    assert_refused("answer A A", "there already");
    assert_refused("answer F", "no step has this letter");
}

static void an_invariant_has_to_be_kept_by_every_transition(void **state) {
    Shell *shell = *state;
    pose(shell, ODD, "invariant reach A done");
    Random random = {2};
    unsigned seen[2] = {0};
    for (unsigned i = 0; i < 120; i++) {
        unsigned m[2], r[2];
        for (int k = 0; k < 2; k++) {
            m[k] = random_below(&random, 2) ? 2 : 1 + random_below(&random, 4);
            r[k] = random_below(&random, m[k]);
        }
        bool kept = 1 % m[0] == r[0] && r[1] != 0;
        for (unsigned v = 0; v < 40; v++) {
            kept &= v % m[0] != r[0] || ((v + 4) % m[0] == r[0] && v % m[1] == r[1]);
            kept &= v % m[1] != r[1] || v < 6 || (v - 6) % m[1] == r[1];
        }
        assert_judged(shell,
                      format(shell->arena,
                             "answer start: {0}; up: counter mod %u = %u; down: counter mod %u = %u", m[0],
                             r[0], m[1], r[1]),
                      kept, seen);
    }
    assert_true(seen[0] > 5 && seen[1] > 5);
    assert_marked("answer start: counter = 0; up: counter = 1", "A run really does that");
    assert_non_null(shell->session->state.run);
    assert_marked("answer up, down: counter mod 2 = 1", "You say nothing of start");
    assert_marked("answer start: counter = 1", "A run can start in start");
    assert_refused("answer counter = 1", "a state and `:`");
    pose(shell, "oca A\np -> q : <x\nq -> done : >x", "invariant reach A done");
    assert_marked("answer q: counter <= x", "Right.");
    assert_marked("answer q: counter <= x + 1", "`q -> done : >x`");
}

#define DIPS "oca A\np -> p : +1\np -> q : =y\nq -> q : -1\nq -> r : =x\nr -> s : +1\ns -> done : >x"

static void a_table_lists_all_that_a_dip_achieves_and_no_more(void **state) {
    Shell *shell = *state;
    pose(shell, DIPS, "table 2 of reach A[x=1, y=3] done");
    assert_marked("answer first: p", "Down into q, a run can do something that your table lacks");
    assert_contains(shell->out, "through (q, 1), (r, 1), and go on.");
    assert_marked("answer q: s", "From the start");
    assert_marked("answer first: p; q: s, done", "only be in (q, 1), (q, 0) or (r, 1).");
    assert_marked("answer first: p, s; q: s", "no run first gets to level 2 in s");
    assert_marked("answer first: p, down into q: s", "Right.");
    assert_marked("answer first: p; q: s; r: s; s: none", "Right.");
    assert_refused("answer p", "expected `:`");
    pose(shell, DIPS, "table 3 of reach A[x=1, y=3] done");
    assert_marked("answer first: p; q: s", "Not yet.");
    assert_marked("answer first: p; q: done", "Right.");
}

/* The stage drops lines that are of no use, so its tables may lack some. */
static void every_table_of_the_stage_words_is_right(void **state) {
    Shell *shell = *state;
    Random random = {5};
    unsigned pruned = 0;
    for (unsigned i = 0; i < 300; i++) {
        const char *script = random_oca(shell->arena, &random, (OcaShape){.states = 5, .params = 1});
        Puzzle p = {.lines = split(shell->arena, script, "\n")};
        pose_puzzle(shell->arena, &p, "reach A q4");
        Walk *walk = walk_open(arena_open(shell->arena), NULL, &p.question);
        Id words = 0;
        while (!same(walk->plan[words]->name, "words"))
            words++;
        const Automaton *tables = walk_stage(shell->arena, walk, words)->all;
        Graph graph = automaton_graph(shell->arena, tables);
        for (Id level = 1, q = 0; level < 4 && graph.first[q] < graph.first[q + 1]; level++) {
            q = graph.arcs[graph.first[q]].to;
            if (tables->states.at[q].name[0] != 'w') break;
            pose(shell, script, format(shell->arena, "table %u of reach A[x=9] q4", level));
            const char *mark = shell_run(shell, "answer %s", tables->states.at[q].note);
            assert_contains(mark, "Right.");
            pruned += strstr(mark, "The whole table is") != NULL;
        }
    }
    assert_true(pruned > 5);
}

/* Rings of 2 and 3 make the state at each mark a remainder. */
static void a_certificate_is_checked_piece_by_piece(void **state) {
    Shell *shell = *state;
    pose(shell,
         "oca A\nu0 -> u1 : +1\nu1 -> u0 : +1\nu1 -> d0 : =x\nd0 -> d1 : -1\nd1 -> d2 : -1\nd2 -> d0 : -1\n"
         "d2 -> done : =0",
         "cuts reach A done");
    unsigned seen[2] = {0};
    for (int64_t i = 1; i < 24; i++) {
        int64_t x = i < 12 ? i : LARGEST_NUMBER - i;
        assert_judged(shell,
                      format(shell->arena,
                             "answer [x = %" PRId64 "] (u0, 0) (u1, %" PRId64 ") (d0, %" PRId64
                             ") (d2, 0) (done, 0)",
                             x, x, x),
                      x % 6 == 5, seen);
    }
    assert_int_equal(seen[1], 4);
    assert_marked("answer [x = 5] (u0, 0) (u1, 5) (d0, 5) (d1, 0)", "can end at 0 only in d2");
    assert_marked("answer [x = 5] (u0, 0) (u1, 7)", "passes the mark 5");
    assert_marked("answer [x = 5] (u0, 0) (u1, 5)", "the last cut is not in done");
    assert_marked("answer [x = 5] (done, 0)", "The first cut");
    assert_refused("answer [x = 5] u0 u1", "a state with its value");
    pose(shell, "oca A\np -> p : +1\np -> q : >x\nq -> q : -1\nq -> r : <x\nr -> r : +1\nr -> done : =x",
         "cuts reach A[x=50] done");
    assert_marked("answer (p, 0) (p, 50) (q, 50) (r, 50) (done, 50)", "Right.");
    assert_marked("answer (p, 0) (p, 50) (r, 50) (done, 50)", "No piece leads from (p, 50) to (r, 50)");
}

/* A chain of three labels is `<x` or `+2` for all values if it is so for the small ones. */
static void a_gadget_has_to_be_right_for_all_values(void **state) {
    static const Op ops[] = {{0, NONE, 1}, {0, NONE, -1},    {0, NONE, 0},
                             {0, NONE, 2}, {REL_LESS, 0, 0}, {REL_GREATER, 0, 0}};
    static const char *const labels[] = {"+1", "-1", "0", "+2", "<x", ">x"};
    Shell *shell = *state;
    Random random = {3};
    unsigned seen[2] = {0};
    for (unsigned i = 0; i < 120; i++) {
        bool test = i % 2, right = true;
        unsigned chain[3];
        for (int k = 0; k < 3; k++)
            chain[k] = random_below(&random, 3) ? random_below(&random, LENGTH(ops)) : 2;
        for (int64_t v = 0; v < 8; v++)
            for (int64_t x = 0; x < 8; x++) {
                int64_t value = v;
                for (int k = 0; k < 3 && value >= 0; k++) {
                    Op op = ops[chain[k]];
                    value = op.relation && compare(value, x) != op.relation ? -1 : value + op.value;
                }
                right &= value == (!test ? v + 2 : v < x ? v : -1);
            }
        pose(shell, "", test ? "design G for p -> q : <x" : "design G for p -> q : +2");
        assert_judged(shell,
                      format(shell->arena, "p -> a : %s\na -> b : %s\nb -> q : %s\nanswer", labels[chain[0]],
                             labels[chain[1]], labels[chain[2]]),
                      right, seen);
    }
    assert_true(seen[0] > 5 && seen[1] > 5);
    pose(shell, "", "design G for p -> q : >0\n@needs only +1 | -1 | <1000 | >1000");
    assert_marked("answer", "still empty");
    assert_marked("p -> q : >0\nanswer", "`p -> q : >0` is not allowed");
    assert_marked("oca G\np -> a : -1\na -> b : +1\nb -> q : <1000 | >1000\nanswer",
                  "cannot get from (p, 1000) to (q, 1000)");
    assert_marked("a -> q : +1\nanswer", "Right.");
    assert_marked("a -> a : +1\nanswer", "(p, 1) (a, 0) (a, 1)");
    assert_marked("a -> p : +1\nanswer", "leads into p");
}

/* With x = 1 a round from f either comes back to its value or gains 1, which needs a value above 1 at g. */
static void only_a_counterpart_of_the_given_run_passes(void **state) {
    Shell *shell = *state;
    Random random = {4};
    unsigned seen[2] = {0};
    for (unsigned i = 0; i < 60; i++) {
        unsigned climbs[2] = {random_below(&random, 3), random_below(&random, 3)};
        Text old = {.arena = shell->arena}, own = {.arena = shell->arena};
        Text *texts[] = {&old, &own};
        for (int k = 0; k < 2; k++) {
            text_put(texts[k], "[x = 1] p p f");
            for (unsigned round = 1; round <= climbs[k]; round++)
                text_add(texts[k], " g (f, %u)", 1 + round);
        }
        text_add(&old, " (g (f, %u))", 1 + climbs[0]);
        text_put(&own, " s g_hat f_hat target");
        pose(shell, RING,
             format(shell->arena, "carry %s reach of buchi C f\n@given %s", i % 2 ? "forwards" : "backwards",
                    texts[1 - i % 2]->bytes));
        assert_judged(shell, format(shell->arena, "answer %s", texts[i % 2]->bytes), climbs[0] == climbs[1],
                      seen);
    }
    assert_true(seen[0] > 5 && seen[1] > 5);
    pose(shell, RING, "carry backwards reach of buchi C f\n@given [x = 1] p p f g (f, 2) high1 target");
    assert_marked("answer p p f (g (f, 2))", "Right.");
    assert_marked("answer p p f g (f, 2) (g (f, 2))", "Right.");
    assert_marked("answer p p f (g (f, 1))", "no counterpart");
    pose(shell, RING, "carry backwards reach of buchi C f\n@given [x = 1] p p f s g_hat f_hat target");
    assert_marked("answer p p f g (f, 1) (g (f, 2))", "no counterpart");
    assert_marked("answer [x = 0] p f (g (f, 0))", "yours has x = 0");
}

static void runs_are_carried_to_words_and_from_clocks(void **state) {
    const char *oca = "oca A\np -> p : +1\np -> q : >x";
    Shell *shell = *state;
    pose(shell, oca, "carry forwards a2a of reach A q\n@given [x = 1] p p p q");
    assert_marked("answer _ _ x _ (_); (p,0) (p,1) (p,3) (q,3)", "Right.");
    assert_marked("answer _ _ x (_); (p,0) (p,1) (p,2) (q,2)", "Position 2 has the letter x");
    assert_marked("answer _ x (_); (p,0) (p,2) (p,3) (q,3)", "has x = 0");
    assert_marked("answer _ _ x (_); (p,0) (p,1) (p,3) (p,4) (q,4)", "no counterpart");
    assert_marked("answer _ _ _ x (_); (p,0) (p,1) (p,2) (q,2)", "the main branch fails");
    assert_refused("answer _ _ x (_); p p p q", "needs its position");
    assert_refused("answer _ _ x (_)", "a branch");
    pose(shell, oca, "carry backwards a2a of reach A q\n@given _ _ x (_); (p,0) (p,1) (p,3) (q,3)");
    assert_marked("answer [x = 1] (p,0) (p,1) (p,2) (q,2)", "Right.");
    assert_marked("answer [x = 1] (p,0) (p,1) (p,3) (q,3)", "Not yet.");
    assert_marked("answer [x = 0] (p,0) (p,1) (p,2) (q,2)", "no counterpart");
    assert_refused("answer [x = 1] p p p q", "needs its counter value");
    pose(shell, "pta T\nclock c\nl0 -> l1 : c <= x",
         "carry forwards clocks of reach T l1\n@given [x = 3] l0 (l1, 3/2)");
    assert_marked("answer l0 l0 l1", "Right.");
    assert_marked("answer l0 l0 l0 l1", "Right.");
    assert_marked("answer l0 l0 l0 l0 l1", "at time 3/2");
}

/* Without y the copy may end lower than it began, as long as the counter stays above 0. */
static void a_faulty_stage_is_broken_by_a_run_or_an_input(void **state) {
    Shell *shell = *state;
    pose(shell, "oca D\np -> f : +1\np -> p : +1\nf -> f : -1", "break y in reach of buchi D f");
    Random random = {5};
    unsigned seen[2] = {0};
    for (unsigned i = 0; i < 40; i++) {
        unsigned up = 1 + random_below(&random, 3), down = random_below(&random, 5);
        Text reply = {.arena = shell->arena};
        for (unsigned k = 0; k < up + down; k++)
            text_add(&reply, "%s%s", k < up ? " p" : " f_hat", k + 1 == up ? " f s" : "");
        assert_judged(shell, format(shell->arena, "answer%s target", reply.bytes), down && down <= up, seen);
    }
    assert_true(seen[0] > 5 && seen[1] > 5);
    assert_marked("show Faulty", "f_hat -> target");
    pose(shell, "oca U\nf -> g : +1\ng -> f\nf -> h\nh -> h", "break case2 in reach of buchi U f");
    assert_marked("answer (f g)", "That run is lost.");
    assert_marked("answer f (h)", "no accepting state");
    pose(shell, "oca A\np -> q : +1\nq -> r : =0", "break zero in a2a of reach A r");
    assert_marked("answer (_)", "That word cheats.");
    pose(shell, "oca A\np -> q : >x", "break greater in a2a of reach A q");
    assert_marked("answer x (_)", "Faulty does not accept");
    pose(shell, "", "oca A\n@needs breaks case2 in reach of buchi A f");
    assert_marked("f -> f : +1\nanswer", "from yes into no");
    assert_marked("f -> f : 0\nanswer", "does no harm");
}

static void a_step_is_judged_by_what_it_does(void **state) {
    Shell *shell = *state;
    pose(shell, RING, "step reach 3 of buchi C f");
    assert_marked("answer s -> f_hat : +1; g_hat -> f_hat : +1; f_hat -> g_hat : -1; f_hat -> g_hat : >x",
                  "Not yet.");
    assert_marked("answer s -> b : +1; a -> b : +1; b -> a : -1 | >x", "Right.");
    assert_marked("answer s -> b : +1; a -> b : +1; b -> a : -1 | >x; p_hat -> a : =x", "Your version works");
    assert_marked("answer s -> b : +1; a -> b : +1; b -> a : -1", "cannot get from (s, 0) to (a, 1)");
    pose(shell, "oca D\np -> f : +1\nf -> f : -1", "step reach 2 of buchi D f");
    assert_marked("answer f -> s : 0", "turns from no into yes: the run below cheats");
    pose(shell, TICK, "step clocks 2 of reach T l1");
    assert_marked("answer l0_d0 -> l0_d7 : +1", "Not yet.");
    assert_marked("answer l0_d0 -> next : +1", "Right.");
    pose(shell, TICK, "step clocks 4 of reach T l1");
    assert_marked("answer l0_d0 -> l0_d2 : =x", "Not yet.");
    pose(shell, "oca A\nq -> r : <x", "step a2a 2 of reach A r");
    assert_marked("answer q -> (r,0) & (h,+1) : _; h -> (k,+1) : _; k -> (k,+1) : _; k -> true : x",
                  "Your version works");
    assert_contains(shell->out, "later_x -> (search_x,+1) : _");
    assert_marked("answer q -> (r,0) & (search_x,+1) : _",
                  "With x = 0, your main branch can get from (q, 0)");
    assert_marked("answer q -> (r,0) & (h,+1) | (q,+1) : _; h -> (search_x,+1) : _", "Not yet.");
    pose(shell, "oca A\nq -> r : <x", "step a2a 1 of reach A r");
    const char *search =
        "search_x -> (search_x,+1) : _; search_x -> (seen_x,+1) : x; seen_x -> (seen_x,+1) : _";
    assert_marked(format(shell->arena, "answer s_in -> (q,0) & (search_x,0) : _; %s", search),
                  "Your version works");
    assert_marked(format(shell->arena, "answer s_in -> (q,0) : _; %s", search), "Yours accepts");
}

/* The gadget for -3 goes round three times. The first two rounds pay for the way back, and the last for the
 * way out; a test there sees the counter as it then is. */
static void a_gadget_is_judged_by_what_counter_lets_through(void **state) {
    Shell *shell = *state;
    pose(shell, "oca A\np -> q : -3", "step gadget 3 of exists A true");
    Random random = {6};
    unsigned seen[2] = {0};
    for (unsigned i = 0; i < 60; i++) {
        int by[5];
        for (int k = 0; k < 5; k++)
            by[k] = random_below(&random, 5) ? -(int)((k < 2) == i % 2) : (int)random_below(&random, 3) - 1;
        const int way[] = {by[1], by[3], by[0], by[2], by[0], by[4]};
        int sum = 0, lowest = 0;
        for (size_t k = 0; k < LENGTH(way); k++) {
            sum += way[k];
            lowest = LESSER(lowest, sum);
        }
        assert_judged(
            shell,
            format(shell->arena,
                   "answer g1_2 -> e : %d; g1_2' -> e : %d; e -> g1_1 : %d; e -> g1_1' : %d; e -> q : %d",
                   by[0], by[1], by[2], by[3], by[4]),
            sum == -3 && lowest == -3, seen);
    }
    assert_true(seen[0] > 5 && seen[1] > 5);
    const char *into = "answer g1_2 -> e : -1; g1_2' -> e : -1; e -> g1_1";
    assert_marked(format(shell->arena, "%s; e -> q", into),
                  "spell 01 in round 2, but yours has no move from e to g1_1'");
    assert_marked(format(shell->arena, "%s; e -> g1_1'; e -> q; e -> g1_2", into),
                  "need not spell numbers of 2 bits");
    assert_marked(format(shell->arena, "%s; e -> g1_1'; e -> q; p -> q", into),
                  "from (p, 0) to (q, 0), and should not");
    assert_marked(format(shell->arena, "%s; e -> g1_1'; e -> m; m -> q", into), "m is a state too many");
    assert_marked(format(shell->arena, "%s; e -> g1_1'; e -> q : >0", into),
                  "cannot get from (p, 3) to (q, 0)");
}

static void only_the_guessing_may_take_other_numbers_of_moves(void **state) {
    const char *oca = "oca A\np -> p : +1\np -> q : =x\nq -> q\nlabel q : a";
    Shell *shell = *state;
    pose(shell, oca, "step registers 1 of hardness A F a");
    assert_marked("answer g -> g : +2 | -1; g -> p : <1", "Your version works");
    assert_marked("answer g -> g : +2 | -2; g -> p : =0", "but it should");
    assert_marked("answer g -> g : +1 | -1; g -> p", "and should not");
    pose(shell, oca, "step registers 4 of hardness A F a");
    assert_marked("answer p -> q_eq_x : =0 | >0", "Your version works");
    assert_marked("answer p -> m; m -> q_eq_x", "m is a state too many");
    assert_marked("answer p -> q", "Not yet.");
}

static void a_constant_keeps_its_value_and_has_to_go(void **state) {
    Shell *shell = *state;
    pose(shell, "oca A\np -> q : >5", "step constants 1 of reach A q");
    assert_marked("answer p -> q : >=x_5", "from (p, 5) to (q, 5), and should not");
    assert_marked("answer p -> q : >5", "what this stage is to get rid of");
}

static void advice_goes_with_a_reason_and_an_old_reason_still_rehearses(void **state) {
    Shell *shell = *state;
    pose(shell, "oca A\np -> q : +2",
         "step unary 1 of reach A q\n@wrong answer p -> q : +1\n@because to (q, 1), and\n@advice One short.");
    assert_marked("answer p -> m; m -> q : +1", "One short.");
    assert_lacks(shell_run(shell, "answer p -> q"), "One short.");
    put_file("old.lesson",
             "@lesson 1\n@title T\n@page P\n@quiet\n" RING "\n@task T\n@answer step reach 2 of buchi C f\n"
             "@solution answer f -> s : =y\n@wrong answer f -> s\n@because but with another label\n");
    assert_marked("leave\nrehearse old.lesson", "In order");
}

static void what_floe_prints_and_people_write_is_taken(void **state) {
    Shell *shell = *state;
    pose(shell, "oca Six\np -> q : +6\nq -> q\nlabel q : done\nformula Lambda = sep6 | bit0 | bit1",
         "rewrite gadget 5 of exists Six X !done");
    assert_marked("answer X (Lambda U (!Lambda & !done))", "Right.");
    assert_string_equal(shell->err, "");
    assert_marked("answer !X ($Lambda U (!$Lambda & done))", "Right.");
    assert_marked("answer X ($Lambda U !done)", "holds on this sequence");
    assert_marked("answer X F (!$Lambda & !done)", "holds on this sequence");
    assert_marked("answer X !done", "Not yet.");
    const char *oca = "oca A\nstart -> up : +3\nup -> up : +1\nup -> down : <7\ndown -> done : =x";
    pose(shell, oca, "set reach A done");
    assert_marked("answer {3,4,5,6}", "Right.");
    assert_marked("answer x in {3, 4, 5} | x = 6", "Right.");
    assert_marked("answer {}", "too little");
    pose(shell, "oca A\np -> p : +105\np -> q : >0\nq -> done : =x", "least reach A done");
    assert_marked("answer x = 3*5*7", "Right.");
    pose(shell, oca, "run reach A[x=3] down\n@needs steps 2");
    assert_marked("answer (start,0) (up,3) (down,3)", "Right.");
    assert_marked("answer start up up down", "it has 3 steps, and 2 are enough");
}

static void a_stage_is_built_in_any_walk(void **state) {
    Shell *shell = *state;
    shell_run(shell, RING "\nreduce buchi C f");
    assert_marked("build", "Step 2 of 7");
    assert_marked("build f -> s : >y", "Not yet.");
    assert_int_equal(shell->session->state.at.step, 1);
    assert_marked("build f -> s : =y", "Step 3 of 7");
    assert_marked("build hint", "One of them is");
    assert_marked("build step", "Step 4 of 7");
    assert_contains(shell_json(shell, "build f_hat -> target : =y"), "\"mark\":\"right\"");
    assert_marked("back 2\nbuild", "Step 4 of 7");
    assert_marked("build rest", "The stage reach is built.");
    assert_int_equal(shell->session->state.at.step, 7);
    assert_refused("build hnit", "expected a transition");
    assert_refused("goto a2a\nbuild", "no transitions to type");
    assert_refused("goto answer\nbuild", "no transitions to type");
    assert_marked("reduce exists C G F true\nbuild", "Passing the stage normal");
    assert_string_equal(session_stage(shell->session)->reduction->name, "product");
}

static void an_edge_may_be_built_together_with_its_reset(void **state) {
    const char *pta = "pta T\nclock c\na -> b : c <= x reset c",
               *edge = "a -> r : <=x; r -> r : -1; r -> b : =0";
    Shell *shell = *state;
    shell_run(shell, "%s\nreduce reach T b\nbuild\nbuild a -> a : +1", pta);
    assert_marked("build a -> r : <=x; r -> r : -1; r -> b : 0", "to (b, 1), and should not");
    assert_marked(format(shell->arena, "build %s", edge), "Step 5 of");
    pose(shell, pta, "build clocks 3-5 of reach T b");
    assert_marked(format(shell->arena, "answer %s", edge), "Step 5 of");
    assert_contains(shell->out, "reset1 -> b : =0");
    pose(shell, pta, "step clocks 3 of reach T b");
    assert_marked(format(shell->arena, "answer %s", edge), "Not yet.");
}

static const char *stored(Shell *shell, const char *name) {
    return get_file(shell, format(shell->arena, "%s/tests/stored/%s", shell->root, name));
}

static void progress_tells_work_from_help(void **state) {
    Shell *shell = *state;
    put_file("kinds.lesson", stored(shell, "lesson-1-proofs.lesson"));
    assert_marked("rehearse kinds.lesson", "In order: 8 pages");
    shell_run(shell, "lesson kinds.lesson 1\nanswer yes\nleave\nlesson kinds.lesson 1\nanswer no\n"
                     "continue\nhint\nanswer few repeat loop\n"
                     "continue\nanswer p: counter = 0\nanswer p: counter = 0; f: counter < 2\nhint\n"
                     "page 8\nanswer f -> s : =y\nbuild rest\nleave");
    assert_marked("lessons kinds.lesson", "A verdict    solved after a wrong guess\n");
    assert_contains(shell->out, "An order     solved with the solution shown\n");
    assert_contains(shell->out, "Invariants   solved\n");
    assert_contains(shell->out, "Building it  solved with the solution shown\n");
    put_file("kinds.lesson", "@lesson 1\n@title T\n@page New\n@was Invariants\nProse.\n@task T\n"
                             "@answer verdict flat true\n@solution answer yes\n");
    assert_marked("lessons kinds.lesson", "New  solved\n");
    put_file(shell_state_path(shell, "progress"), stored(shell, "progress-1-aided"));
    assert_contains(shell_json(shell, "lessons"), "\"shown\":1,\"guessed\":1");
}

static void a_wrong_guess_in_practice_brings_a_fresh_exercise(void **state) {
    Shell *shell = *state;
    bool flat = strstr(practice_lesson(shell->arena, &practice_topics[2], 7), "answer yes");
    assert_marked(flat ? "practice flat 7\nanswer no" : "practice flat 7\nanswer yes", "[practice flat 8]");
    assert_marked("practice values 7\nanswer false", "Not yet.");
    assert_lacks(shell->out, "[practice values 8]");
}

static void each_page_leaves_its_own_picture(void **state) {
    Shell *shell = *state;
    put_file("two.lesson",
             "@lesson 1\n@title T\n@page One\n@show\noca A\np -> q : +1\nreach A q\n@task T\n@try list\n"
             "@page Two\n@quiet\nrun A p q\n@task T\n@answer verdict reach A q\n@solution answer yes\n"
             "@page Three\n@show\nformula f = F a\n@task T\n@try list\n");
    assert_marked("lesson two.lesson", "`plot page.svg`");
    assert_marked("continue", "`draw page.svg`");
    assert_non_null(shell->session->state.exhibit);
    assert_marked("skip", "`draw $f page.svg`");
}

static void a_faulty_page_gets_a_located_error(void **state) {
    static const char *const faults[][2] = {
        {"order\n@claim aa\nOne.", "at least two steps"},
        {"order\n@claim aa\nOne.\n@claim bb after cc\nTwo.", "earlier step"},
        {"order\n@claim aa\nOne.\n@claim bb\nTwo.\n@false cc\nNo.", "why cc is false"},
        {"order\n@claim aa One.", "next line"},
        {"carry forwards reach of buchi C f", "no run to carry"},
        {"carry forwards reach of buchi C f\n@given (p)", "this is no witness"},
        {"carry forwards words of buchi C f\n@given (p)", "does not turn one run into another"},
        {"break y in reach of buchi C f", "no change in the answer"},
        {"break z in reach of buchi C f", "no such part"},
        {"verdict buchi C f\n@solution answer yes\n@advice No.", "belongs to a @because"},
        {"design G for p -> p : +2\n@solution answer", "two different ends"},
        {"build words of buchi C f", "could be typed"},
        {"invariant reach C f", "has a witness"},
        {"table 2 of reach C f", "a value for every parameter"},
        {"table 0 of reach C[x=1] f", "nothing below it"},
    };
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(faults); i++) {
        put_file("one.lesson",
                 format(shell->arena, "@lesson 1\n@title T\n@page P\n@quiet\n" RING "\n@task T\n@answer %s\n",
                        faults[i][0]));
        assert_refused("rehearse one.lesson", faults[i][1]);
        assert_contains(shell->err, "one.lesson:");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(any_order_is_right_that_respects_what_rests_on_what),
        SHELL_TEST(an_invariant_has_to_be_kept_by_every_transition),
        SHELL_TEST(a_table_lists_all_that_a_dip_achieves_and_no_more),
        SHELL_TEST(every_table_of_the_stage_words_is_right),
        SHELL_TEST(a_certificate_is_checked_piece_by_piece),
        SHELL_TEST(a_gadget_has_to_be_right_for_all_values),
        SHELL_TEST(only_a_counterpart_of_the_given_run_passes),
        SHELL_TEST(runs_are_carried_to_words_and_from_clocks),
        SHELL_TEST(a_faulty_stage_is_broken_by_a_run_or_an_input),
        SHELL_TEST(a_step_is_judged_by_what_it_does),
        SHELL_TEST(a_gadget_is_judged_by_what_counter_lets_through),
        SHELL_TEST(only_the_guessing_may_take_other_numbers_of_moves),
        SHELL_TEST(a_constant_keeps_its_value_and_has_to_go),
        SHELL_TEST(advice_goes_with_a_reason_and_an_old_reason_still_rehearses),
        SHELL_TEST(what_floe_prints_and_people_write_is_taken),
        SHELL_TEST(a_stage_is_built_in_any_walk),
        SHELL_TEST(an_edge_may_be_built_together_with_its_reset),
        SHELL_TEST(progress_tells_work_from_help),
        SHELL_TEST(a_wrong_guess_in_practice_brings_a_fresh_exercise),
        SHELL_TEST(each_page_leaves_its_own_picture),
        SHELL_TEST(a_faulty_page_gets_a_located_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
