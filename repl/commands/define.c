/* The rows of the definitions. core/syntax/definitions.c reads them. */
#include "repl/session/command.h"

#define PARTS (OFFER_STATES | OFFER_PARAMS | OFFER_CLOCKS | OFFER_LETTERS | OFFER_LABELS)

const Command define_commands[] = {
    {.word = "oca",
     .run = run_definition,
     .usage = "oca NAME",
     .summary = "start a one-counter automaton",
     .help = "It becomes the current automaton, which the lines after it add to; `help ->` shows how to "
             "write a transition. "
             "An automaton of that name is replaced, and `undo` brings it back.\n"
             "The counter starts at 0 and never goes below 0. A parameter stands for a natural number that "
             "stays the same during a run (Definition 2.1).",
     .example = "oca Even\nup -> up : +1\nup -> down : =x\ndown -> down : -2\ndown -> done : =0"},
    {.word = "pta",
     .run = run_definition,
     .usage = "pta NAME",
     .summary = "start a parametric timed automaton",
     .help =
         "Declare its clocks with `clock`. An edge has a guard, a reset, both or neither. A guard "
         "compares clocks by < <= = >= > with a number, "
         "a parameter, or a sum such as x - 1 or 2*x + y.\n"
         "Time is dense, and parameters are natural numbers (Definition 6.1). `reach` is decided if only one "
         "clock is compared with open parameters, each plus or minus a number, or if they have ranges, as in "
         "A[x=0..20]. "
         "Otherwise it may say `unknown`.",
     .example = "pta Tick\nclock c, d\nl0 -> l0 : d = 2 reset d\nl0 -> l1 : c = x & d = 0"},
    {.word = "a2a",
     .run = run_definition,
     .usage = "a2a NAME",
     .summary = "start an alternating two-way automaton",
     .help = "It reads an infinite word (Definition 3.1). A rule says where to go on a letter, or on "
             "`first?`, the first position: (t,+1) moves right into t, "
             "(t,-1) left, and (t,0) stays. With & all branches must succeed, with | one of them; `true` and "
             "`false` end a branch.\n"
             "Rules for one state are alternatives. A branch fails where none fits or it leaves the word on "
             "the left, and an infinite one must visit "
             "`accept` states infinitely often. The letter _ is the paper's box.",
     .example = "a2a T\nletters a, b\naccept s\ns -> (s,+1) : a\ns -> (s,+1) & (t,-1) : b\nt -> true : a"},
    {.word = "minsky",
     .run = run_definition,
     .usage = "minsky NAME",
     .summary = "start a two-counter machine",
     .help = "Its counters a and b start at 0. Each transition has one instruction: `inc a` adds 1, `dec a` "
             "takes 1 away and is blocked at 0, and `zero a` is open only at 0.\n"
             "Where such a machine gets is undecidable, so `reach` may say `unknown`. `reduce reach` turns "
             "the question into one about a formula (Theorems 5.1 and 5.2).",
     .example = "minsky M\np -> q : inc a\nq -> q : dec a\nq -> done : zero a\nreach M done"},
    {.word = "->",
     .run = run_definition,
     .usage = "STATE -> STATE [: LABEL]",
     .summary = "add a transition",
     .help = "In an oca, LABEL is an update such as +1, -6 or 0, or a test against a parameter or a number, "
             "such as =0, <x or >=12. "
             "No label means 0, and `A | B` gives one transition each. A transition tests or updates, never "
             "both.\n"
             "New states and parameters are declared by their first use. `help pta`, `help a2a` and `help "
             "minsky` have the "
             "labels of those.",
     .example = "oca A\np -> q : +6\nq -> q : -1 | =0\nq -> r : <=x"},
    {.word = "state",
     .run = run_definition,
     .usage = "state NAME, ...",
     .summary = "declare states",
     .help = "A name is letters, digits, _ and ', or anything between double quotes.",
     .example = "oca A\nstate p, q', \"all done\""},
    {.word = "param",
     .run = run_definition,
     .usage = "param NAME, ...",
     .summary = "declare parameters, in this order",
     .example = "oca A\nparam x, y"},
    {.word = "init",
     .run = run_definition,
     .first = OFFER_STATES,
     .usage = "init STATE",
     .summary = "choose the initial state",
     .help = "Without it, the first state that was named is initial.",
     .example = "oca A\np -> q : +1\ninit q"},
    {.word = "label",
     .run = run_definition,
     .first = OFFER_STATES,
     .later = OFFER_LABELS,
     .usage = "label STATE : PROPOSITION, ...",
     .summary = "make propositions true in a state",
     .help = "Formulas see only labels, not the names of states.",
     .example = "oca A\np -> q : +1\nlabel q : req, busy"},
    {.word = "unlabel",
     .run = run_definition,
     .first = OFFER_STATES,
     .later = OFFER_LABELS,
     .usage = "unlabel STATE [: PROPOSITION, ...]",
     .summary = "remove some or all of a state's labels",
     .example = "oca A\nlabel q : req, busy\nunlabel q : busy"},
    {.word = "clock",
     .run = run_definition,
     .usage = "clock NAME, ...",
     .summary = "declare the clocks of a pta",
     .example = "pta P\nclock c, d"},
    {.word = "invariant",
     .run = run_definition,
     .first = OFFER_STATES,
     .later = OFFER_CLOCKS | OFFER_PARAMS,
     .usage = "invariant LOCATION : GUARD",
     .summary = "limit the stay in a location of a pta",
     .help =
         "It must hold on entry, at the start too, and for the whole stay. Several invariants must all hold.",
     .example = "pta P\nclock c\ninvariant wait : c <= x"},
    {.word = "imitator",
     .run = run_definition,
     .usage = "imitator [\"LINE\" [+]]\nimitator automaton NAME",
     .summary = "keep a line of the model that a pta was imported from",
     .help = "`import` and `save` write these, so that `verify` and `export` need no file. A + says that the "
             "line goes on. Any edit of the pta drops them all.",
     .example = "pta P\nimitator \"automaton A loc l: end init := loc[A] = l;\""},
    {.word = "letters",
     .run = run_definition,
     .usage = "letters NAME, ...",
     .summary = "declare the alphabet of an a2a",
     .example = "a2a T\nletters _, x"},
    {.word = "accept",
     .run = run_definition,
     .first = OFFER_STATES,
     .later = OFFER_STATES,
     .usage = "accept STATE, ...",
     .summary = "make states of an a2a accepting",
     .example = "a2a T\ns -> (s,+1) : a\naccept s"},
    {.word = "formula",
     .run = run_definition,
     .later = OFFER_LABELS,
     .usage = "formula NAME = FORMULA",
     .summary = "name a formula of freeze LTL",
     .help = "In any other formula, $NAME stands for this one as it is at that moment. The operators, "
             "tightest first:\n"
             "- atoms: a proposition, true, false, and the register tests =r <r >r <=r >=r !=r\n"
             "- prefix: ! (not), X (next), F (eventually), G (always), and freeze(r), which stores the "
             "counter in r\n"
             "- U (until), R (release), W (weak until), M (strong release), grouping to the right\n"
             "- &, then |, then xor\n"
             "- -> and <->, grouping to the right\n"
             "The symbols of slides and papers can be pasted. A proposition that looks like an operator goes "
             "between double quotes.",
     .example = "formula served = F (serve & =r)\nformula fair = G freeze(r) (req -> $served)"},
    {.word = "use",
     .run = run_definition,
     .first = OFFER_AUTOMATA,
     .usage = "use NAME",
     .summary = "make an automaton the current one",
     .example = "oca A\noca B\nuse A"},
    {.word = "delete",
     .run = run_definition,
     .first = OFFER_AUTOMATA | OFFER_FORMULAS | OFFER_STATES,
     .later = OFFER_STATES,
     .usage =
         "delete STATE -> STATE [: LABEL]\ndelete state STATE, ...\ndelete invariant LOCATION\ndelete NAME",
     .summary = "remove a transition, a state, an automaton or a formula",
     .help = "Without a label, all transitions between the two states go. Write $NAME for a formula that "
             "shares its name with an automaton.",
     .example = "oca A\np -> q : +1 | -1\ndelete p -> q : -1\ndelete state q"},
    {.word = "rename",
     .run = run_definition,
     .first = OFFER_AUTOMATA | OFFER_FORMULAS | PARTS,
     .later = PARTS,
     .usage = "rename [state|param|clock|letter|label] OLD NEW",
     .summary = "rename a part of the current automaton, an automaton or a formula",
     .example = "oca A\np -> q : =x\nrename q done\nrename param x limit"},
    {0},
};
