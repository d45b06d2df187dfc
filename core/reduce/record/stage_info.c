#include "core/reduce/record/stage.h"

const StageInfo *stage_info(StageKind kind) {
    static const StageInfo stages[STAGE_KINDS] = {
        [STAGE_INPUT] = {"input", "", "the question as asked",
                         "Each stage turns the question into another kind of question, whose answer settles "
                         "the one before."},
        [STAGE_NORMAL] = {"normal", "Definition 2.3", "negations move inwards",
                          "The later stages need to see what a formula demands. So abbreviations are written "
                          "out, each negation moves inwards until it stands before a proposition, and each "
                          "freeze gets a register of its own."},
        [STAGE_GADGET] = {"gadget", "Lemma 4.5", "large updates become binary counters",
                          "An update such as +1000 is short to write, but a chain of 1000 states is not. "
                          "Instead, a small gadget adds 1 each time round, and a formula called Counter "
                          "makes it go round exactly often enough."},
        [STAGE_UNARY] = {"unary", "", "large updates become chains",
                         "The proof works with updates of at most 1. With no formula to do the counting, a "
                         "large update is spelled out as a chain. This stage is floe's own, and it is "
                         "exponential in the number of digits."},
        [STAGE_TABLEAU] = {"tableau", "Lemma 4.3", "the formula becomes obligations",
                           "In a flat formula each freeze needs to store only one value, so that value can "
                           "be guessed in advance: it becomes a parameter. The rest is ordinary LTL. At each "
                           "position of a run some subformulas are still to be made true, the obligations; "
                           "the tableau shows how this set changes from one position to the next."},
        [STAGE_PRODUCT] =
            {"product", "Lemma 4.3", "automaton and obligations run together",
             "A state of the product is a state of the automaton together with the obligations still to be "
             "met. The formula disappears: what is left is to visit an accepting state infinitely often."},
        [STAGE_REACH] = {"reach", "Lemma 4.1", "running for ever becomes reaching a state",
                         "A run can be accepting in two ways: it comes back to the same state and value, or "
                         "it climbs for ever, above everything that the counter is compared with. A finite "
                         "run can show either, and then enter a new target."},
        [STAGE_CLOCKS] = {"clocks", "Proposition 6.2", "a clock becomes the counter",
                          "The counter takes over one clock, which alone may be compared with open "
                          "parameters. The other clocks meet only known numbers, so they have finitely many "
                          "values that matter, and those fit into the state."},
        [STAGE_CONSTANTS] =
            {"constants", "Theorem 3.9", "constants become fixed parameters",
             "The next stage can test the counter against 0 and against parameters, but not against other "
             "numbers. So each of those becomes a parameter whose value is fixed."},
        [STAGE_A2A] = {"a2a", "Lemma 3.3", "the counter becomes a position in a word",
                       "Write the parameters' values as a word: one _ for each counter value 0, 1, 2, ..., "
                       "and each parameter after the _ of its value, so that _ _ _ x _ _ ... says x = 2. An "
                       "alternating two-way automaton can move its head both ways on this word, and split "
                       "into branches. The _ under its head is the counter."},
        [STAGE_WORDS] = {"words", "Lemma 3.5, Corollary 3.6", "reading the word one way",
                         "Instead of walking back, an automaton can carry a table of what walking back would "
                         "achieve. It then reads the word once, one level of the counter at a time. There "
                         "are finitely many tables, which bounds the values that have to be tried."},
        [STAGE_CERTIFICATE] = {"certificate", "Lemma 3.7, Theorem 3.8", "a short proof of the answer",
                               "Values and runs can be exponentially long, and yet the problem is in NP: it "
                               "is enough to guess the values in binary and a few points of the run, since "
                               "the stretches between them can be checked quickly."},
        [STAGE_ANSWER] = {"answer", "", "back to the question",
                          "Each stage's answer settles the one before, and a witness can be carried back "
                          "through all of them."},
        [STAGE_REGISTERS] = {"registers", "Lemma 4.8", "parameters become registers",
                             "This goes the other way, to show that the problem is hard: a formula can do "
                             "the work of the parameters. It freezes a guessed value for each, and then "
                             "checks every test that the automaton claims to pass."},
        [STAGE_PRIMES] = {"primes", "Theorem 3.8", "an assignment becomes one number",
                          "One parameter x can hold a whole assignment: variable i is true if the i-th prime "
                          "divides x. So reachability is as hard as SAT. The paper cites Galil for this; the "
                          "construction here is floe's own."},
    };
    return &stages[kind];
}
