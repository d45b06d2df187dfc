#include "repl/session/newcomer.h"

#include <string.h>

#include "core/base/unicode.h"
#include "core/syntax/spellings.h"

#define ASK_IT "a query checks a formula: `forall NAME FORMULA` on all runs, `exists NAME FORMULA` on some"

/* By the line's first word, in any case. */
static const char *const by_word[][2] = {
    {" ltlspec ltl check_ltlspec check_property modelcheck assert never prove property ", ASK_IT},
    {" spec ctlspec check_ctlspec ", "floe's formulas are LTL and not CTL; " ASK_IT},
    {" invarspec ", "ask `reach NAME STATE` of the bad states, or `forall NAME G FORMULA`"},
    {" fairness justice ", "put fairness into the formula, as in `forall NAME G F fair -> FORMULA`"},
    {" ltl2tgba ltl2ba translate ", "`hoa FORMULA` prints a formula's automaton"},
    {" ltlfilt ", "`equiv` compares two formulas, and `flat` examines one"},
    {" module process template proctype active new create automaton automata machine dfa nfa fsm pda "
     "digraph ",
     "start an automaton with `oca NAME`, or a timed one with `pta NAME`; then give its transitions, as in p "
     "-> q : +1"},
    {" var ivar int bool boolean byte counter ",
     "an oca has one counter, without a name, and its states hold all else; a pta has `clock`s, and `import` "
     "reads IMITATOR's models, which may have variables"},
    {" const constant parameter parameters params frozenvar ",
     "`param x` declares a parameter, and A[x=3] fixes it in a query"},
    {" chan broadcast sync system ",
     "floe's own automata are single and have no channels; `import` reads networks in IMITATOR's format"},
    {" urgent commit committed ",
     "to keep time from passing in l, reset a clock c on the way in, and add `invariant l : c <= 0`"},
    {" sat satisfiable valid ",
     "`equiv FORMULA, false` asks whether it never holds, and `equiv FORMULA, true` whether it always does"},
    {" transition transitions trans edge edges add assign delta δ ",
     "a transition is a line of its own, such as p -> q : +1"},
    {" start initial ", "`init q` chooses the initial state"},
    {" final accepting finals target goal ", "the query names the states to get to, as in `reach NAME p, q`"},
    {" states location locations loc node ", "`state p, q` declares states; a transition does so too"},
    {" alphabet sigma σ Σ input ",
     "only an a2a reads `letters`; the states of an oca carry propositions, by `label`"},
    {" define let ",
     "`formula NAME = FORMULA` names a formula, and `label q : a` gives a state a proposition"},
    {" ap prop props proposition propositions labels ",
     "`label q : a, b` makes propositions true in a state"},
    {" inv invar ", "write `invariant LOCATION : c <= 5`"},
    {" guard reset ", "a guard and its resets follow the edge: l0 -> l1 : c <= x reset c"},
    {" read_model ", "`load FILE` runs a script of floe's, and `import FILE` reads an IMITATOR model"},
    {" man info ", "`help` lists the commands"}};

/* By how the line starts. */
static const char *const by_start[][2] = {
    {"HOA:", "floe writes this format, with `hoa`, but does not read it"},
    {"<?xml", "floe does not read XML, such as UPPAAL's and JFLAP's files"},
    {"->", "a transition starts with its source, and `init q` chooses the initial state"},
    {"--", "a comment starts with #"},
    {"(*", "a comment starts with #; an IMITATOR model is read by `import`"},
    {"floe ", "this is floe's own prompt: `load FILE` runs a script"}};

static bool has_word(Arena *arena, const char *words, const char *word) {
    for (size_t length; words[1]; words += length + 1)
        if (length = strcspn(words + 1, " "), same_ignoring_case(substring(arena, words + 1, length), word))
            return true;
    return false;
}

const char *newcomer_advice(Arena *arena, const char *line) {
    line += strspn(line, " \t");
    for (size_t i = 0; i < LENGTH(by_start); i++)
        if (starts_with(line, by_start[i][0])) return by_start[i][1];
    size_t length = 0;
    for (size_t size; is_name_character(utf8_decode(line + length, &size));)
        length += size;
    const char *word = substring(arena, line, length), *rest = line + length + strspn(line + length, " \t");
    if (starts_with(rest, "|=") || starts_with(rest, "⊨")) return ASK_IT;
    if (is_ctl_word(word) && *rest != '=' && *rest != '-')
        return *word == 'A' ? "this is CTL; floe asks about all runs with `forall NAME G p`"
                            : "this is CTL; floe asks `reach NAME STATE`, or `exists NAME F p`";
    if (starts_with(rest, "= {")) return "`state p, q` declares states; a transition does so too";
    for (size_t i = 0; i < LENGTH(by_word); i++)
        if ((*rest != '-' || !strchr(rest, '>')) && has_word(arena, by_word[i][0], word))
            return by_word[i][1];
    if (starts_with(rest, ",") && strstr(rest, "->"))
        return "a transition has one source, and its label comes last: p -> q : +1";
    if (length && (*rest == '-' || starts_with(rest, "=>") || starts_with(rest, "<-")))
        return "a transition looks like p -> q : +1, and a name with a hyphen goes between double quotes";
    Token sign = {.kind = T_NAME, .name = word};
    if (!length && !symbol_at(line, &sign)) return NULL;
    FormulaKind kind = reserved_meaning(sign) == F_PROP ? loose_meaning(sign) : reserved_meaning(sign);
    return operator_run(word) || (kind >= F_NOT && kind <= F_FREEZE) || *line == '$' ? ASK_IT : NULL;
}
