/* Putting the steps of a proof in order, and leaving out the false ones. */
#include <ctype.h>
#include <string.h>

#include "core/course/marking/marking.h"

/* Otherwise the task is only to pick the true claims. */
static bool is_a_proof(const Page *page) {
    EACH(i, page->claims)
        if (page->claims.at[i].after.count) return true;
    return false;
}

/* The claims by their letters. The order is the same on every visit, and is not itself an answer. */
static Ids shuffled(const Exercise *e) {
    const Page *page = e->page;
    uint64_t seed = string_hash(page->claims.at[0].text);
    for (;;) {
        Ids order = {0};
        EACH(i, page->claims) {
            seed = seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
            Id place = (Id)(seed >> 33) % (i + 1);
            PUSH(e->arena, order, i);
            order.at[i] = order.at[place];
            order.at[place] = i;
        }
        EACH(i, order) {
            Ids after = page->claims.at[order.at[i]].after;
            EACH(j, after)
                if (ids_find(order, after.at[j]) > i) return order;
        }
        if (!is_a_proof(page)) return order;
    }
}

static char letter_of(Ids order, Id claim) {
    return (char)('A' + ids_find(order, claim));
}

Strings order_items(const Exercise *e) {
    Ids order = shuffled(e);
    Strings items = {0};
    EACH(i, order)
        PUSH(e->arena, items,
             format(e->arena, "%c. %s", letter_of(order, order.at[i]),
                    prose_paragraphs(e->arena, e->page->claims.at[order.at[i]].text).at[0]));
    return items;
}

const char *order_solution(const Exercise *e) {
    Ids order = shuffled(e);
    Text text = {.arena = e->arena};
    text_put(&text, "answer");
    EACH(i, e->page->claims)
        if (!e->page->claims.at[i].is_false) text_add(&text, " %c", letter_of(order, i));
    return text.bytes;
}

/* Letters may stand apart or run together. An author, who cannot know them, writes the claims' names. */
static Ids read_order(const Exercise *e, Reader *r, Ids order) {
    const char *fix = format(e->arena, "list letters from A to %c, each at most once", 'A' + order.count - 1);
    Ids yours = {0};
    do {
        Token word = expect(r, T_NAME, "the letter of a step", fix);
        Id named = name_find(&e->page->claim_names, word.name);
        for (size_t i = 0; i < (named == NONE ? strlen(word.name) : 1); i++) {
            Id place = (Id)(toupper((unsigned char)word.name[i]) - 'A');
            if (named == NONE && place >= order.count)
                reject(e->arena->budget, word.span, fix, "no step has this letter");
            Id claim = named == NONE ? order.at[place] : named;
            if (ids_find(yours, claim) != NONE)
                reject(e->arena->budget, word.span, fix, "%c is there already", letter_of(order, claim));
            PUSH(e->arena, yours, claim);
        }
        if (!take_if(r, T_COMMA)) take_if(r, T_ARROW);
    } while (peek(r).kind != T_END);
    return yours;
}

Mark mark_order(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    const PageClaim *claims = e->page->claims.at;
    Ids order = shuffled(e), yours = read_order(e, r, order);
    EACH(i, yours)
        if (claims[yours.at[i]].is_false)
            return mark_wrong(arena, "%c %s. %s", letter_of(order, yours.at[i]),
                              is_a_proof(e->page) ? "is false" : "does not belong",
                              claims[yours.at[i]].because);
    EACH(i, yours) {
        Ids after = claims[yours.at[i]].after;
        EACH(j, after) {
            Id place = ids_find(yours, after.at[j]);
            if (place == NONE)
                return mark_wrong(arena, "%c rests on a step that you have left out.",
                                  letter_of(order, yours.at[i]));
            if (place > i)
                return mark_wrong(arena, "%c comes too early: it uses what only %c provides.",
                                  letter_of(order, yours.at[i]), letter_of(order, after.at[j]));
        }
    }
    Id missing = 0;
    EACH(i, order)
        missing += !claims[i].is_false && ids_find(yours, i) == NONE;
    if (!missing) return RIGHT;
    if (!is_a_proof(e->page)) return mark_wrong(arena, "You have left out at least one that belongs.");
    return mark_wrong(arena, "So far so good, but the proof is not finished: it needs %s.",
                      counted(arena, missing, "more step"));
}
