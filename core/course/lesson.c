#include "core/course/lesson.h"

#include <string.h>

#include "core/base/suggest.h"

#define BLANKS " \t\n"

/* A line that starts with @, and all up to the next such line. */
typedef struct {
    const char *word;
    Span span;          /* Of the word. */
    Passage head, body; /* The rest of the first line; the other lines. */
    Passage whole;
} Entry;

typedef struct {
    Arena *arena;
    Lesson lesson;
    Table titles;
    size_t at, line;
    Entry entry;
    bool after_false; /* A @because would now belong to the last claim. */
} Parser;

static _Noreturn void reject_entry(const Parser *p, const char *fix, const char *problem) {
    reject(p->arena->budget, p->entry.span, fix, "@%s %s", shortened(p->arena, p->entry.word, 40), problem);
}

/* The first line keeps its indentation, unless it is the entry's own. */
static Passage passage_of(const Parser *p, size_t begin, size_t end, size_t line) {
    const char *text = p->lesson.text;
    while (end > begin && strchr(BLANKS, text[end - 1]))
        end--;
    bool own_line = text[begin - 1] == '\n';
    for (size_t i = begin; i < end && strchr(BLANKS, text[i]); i++) {
        own_line |= text[i] == '\n';
        line += text[i] == '\n';
        if (!own_line || text[i] == '\n') begin = i + 1;
    }
    return (Passage){substring(p->arena, text + begin, end - begin), {begin, end}, line};
}

static void next_line(Parser *p) {
    spend(p->arena->budget, 1);
    p->at += strcspn(p->lesson.text + p->at, "\n");
    p->at += p->lesson.text[p->at] == '\n';
    p->line++;
}

static void scan_entry(Parser *p) {
    const char *text = p->lesson.text;
    size_t begin = p->at, line = p->line, word_end = begin + strcspn(text + begin, BLANKS);
    next_line(p);
    size_t head_end = p->at;
    while (text[p->at] && text[p->at] != '@')
        next_line(p);
    p->entry = (Entry){.word = substring(p->arena, text + begin + 1, word_end - begin - 1),
                       .span = {begin, word_end},
                       .head = passage_of(p, word_end, head_end, line),
                       .body = passage_of(p, head_end, p->at, line + 1),
                       .whole = passage_of(p, word_end, p->at, line)};
}

static Passage filled(const Parser *p) {
    if (!*p->entry.whole.text) reject_entry(p, "write its text after it, or on the next lines", "is empty");
    return p->entry.whole;
}

static void set_once(const Parser *p, Passage *passage) {
    if (passage->text) reject_entry(p, "keep one of the two, or start a new @page", "is given twice");
    *passage = filled(p);
}

static Page *open_page(const Parser *p) {
    if (!p->lesson.pages.count) reject_entry(p, "start one first: @page TITLE", "belongs on a page");
    return &LAST(p->lesson.pages);
}

static Page *open_exercise(const Parser *p) {
    Page *page = open_page(p);
    if (page->kind == TASK_TRY) reject_entry(p, "put an @answer before it", "belongs to an exercise");
    return page;
}

static void check_page(const Parser *p) {
    if (!p->lesson.pages.count) return;
    const Page *page = &LAST(p->lesson.pages);
    Budget *budget = p->arena->budget;
    if (!page->task.text || !page->subject.text)
        reject(budget, page->title.span, "add a @task, and after it @try or @answer",
               "this page gives the learner nothing to do");
    if (page->kind == TASK_CARRY && !page->given.text)
        reject(budget, page->title.span, "add a line such as: @given [x = 1] p p (q r)",
               "this page has no run to carry");
    Id true_claims = 0;
    EACH(i, page->claims) {
        true_claims += !page->claims.at[i].is_false;
        if (page->claims.at[i].is_false && !page->claims.at[i].because)
            reject(budget, page->title.span, "add a @because after it",
                   "this page does not say why %s is false",
                   shortened(p->arena, name_of(&page->claim_names, i), 40));
    }
    if (page->kind == TASK_ORDER && true_claims < 2)
        reject(budget, page->title.span, "add each as @claim NAME, with its text on the next line",
               "this page needs at least two steps to put in order");
    bool solves_itself = page->kind >= TASK_ORDER && page->kind != TASK_DESIGN;
    if (page->kind != TASK_TRY && !solves_itself && !page->solution.text)
        reject(budget, page->title.span, "add @solution, with what the learner would type",
               "this page's exercise has no solution");
    if ((page->kind == TASK_FORMULA || page->kind == TASK_AUTOMATON) && !page->needs.count)
        reject(budget, page->title.span, "add a line such as: @needs yes reach A done",
               "this page's exercise would take any answer");
}

static void read_heading(Parser *p) {
    set_once(p, same(p->entry.word, "title") ? &p->lesson.title : &p->lesson.about);
    if (*p->entry.body.text) reject_entry(p, "prose goes after @page TITLE", "takes one line");
}

static void read_page(Parser *p) {
    check_page(p);
    Passage title = p->entry.head;
    if (!*title.text) reject_entry(p, "write it on the same line", "needs a title");
    if (name_add(p->arena, &p->titles, title.text) != p->lesson.pages.count)
        reject(p->arena->budget, title.span, "progress is kept under the title, so choose another",
               "an earlier page has this title");
    Page page = {.title = title};
    if (*p->entry.body.text) PUSH(p->arena, page.parts, (Part){PART_PROSE, p->entry.body});
    PUSH(p->arena, p->lesson.pages, page);
}

static void read_part(Parser *p) {
    const char *word = p->entry.word;
    PartKind kind = same(word, "text")    ? PART_PROSE
                    : same(word, "show")  ? PART_SHOWN
                    : same(word, "quiet") ? PART_QUIET
                                          : PART_SECRET;
    Page *page = open_page(p);
    if (page->task.text && kind != PART_SECRET)
        reject_entry(p, "move it up; prose for afterwards goes in @then", "comes before the page's @task");
    Part part = {kind, filled(p)};
    PUSH(p->arena, page->parts, part);
}

static void read_task(Parser *p) {
    set_once(p, &open_page(p)->task);
}

static void read_try(Parser *p) {
    Page *page = open_page(p);
    if (page->subject.text) reject_entry(p, "start a new @page", "would be this page's second task");
    page->subject = filled(p);
}

static void read_answer(Parser *p) {
    static const char *const kinds[TASK_KINDS] = {
        "",          "verdict", "values", "least",  "set",    "run",     "word",
        "spelling",  "formula", "oca",    "step",   "states", "rewrite", "order",
        "invariant", "table",   "cuts",   "design", "break",  "carry",   "build"};
    read_try(p);
    Page *page = open_page(p);
    Passage all = page->subject;
    size_t length = strcspn(all.text, BLANKS);
    const char *word = substring(p->arena, all.text, length);
    Strings known = {0};
    for (TaskKind kind = TASK_VERDICT; kind < TASK_KINDS; kind++) {
        if (same(word, kinds[kind])) page->kind = kind;
        PUSH(p->arena, known, kinds[kind]);
    }
    for (Kind kind = KIND_PTA; kind <= KIND_A2A; kind++) {
        PUSH(p->arena, known, kind_word(kind));
        if (!same(word, kind_word(kind))) continue;
        page->kind = TASK_AUTOMATON;
        page->builds = kind;
    }
    if (page->kind == TASK_TRY)
        reject(p->arena->budget, (Span){all.span.begin, all.span.begin + length},
               format(p->arena, "the kinds are %s", joined(p->arena, known, " and ", NONE)),
               "there is no such kind of answer");
    page->subject = passage_of(p, all.span.begin + length, all.span.end, all.line);
}

static void read_needs(Parser *p) {
    Page *page = open_exercise(p);
    if (page->kind != TASK_FORMULA && page->kind != TASK_AUTOMATON && page->kind != TASK_DESIGN &&
        page->kind != TASK_RUN)
        reject_entry(p, "remove it", "goes only with an @answer that is a formula, an automaton or a run");
    if (!*p->entry.head.text) reject_entry(p, "for example: @needs yes reach A done", "needs a test");
    PUSH(p->arena, page->needs, (Requirement){p->entry.head, p->entry.body.text});
}

/* claim = name ["after" name { name }] */
static void read_claim(Parser *p) {
    enum { LETTERS = 26 };
    const char *fix = "write @claim NAME, or @claim NAME after NAME, and its text on the next line";
    Page *page = open_exercise(p);
    if (page->kind != TASK_ORDER) reject_entry(p, "remove it", "goes only with @answer order");
    if (page->claims.count == LETTERS)
        reject_entry(p, "split the proof", "would be step 27, which has no letter");
    PageClaim claim = {.text = p->entry.body.text, .is_false = same(p->entry.word, "false")};
    Reader r = passage_reader(p->arena, &p->lesson, p->entry.head);
    Token name = expect(&r, T_NAME, "a name for the step", fix);
    if (strlen(name.name) < 2 || name_find(&page->claim_names, name.name) != NONE)
        reject(p->arena->budget, name.span, "single letters are the learner's",
               "a step needs a name of its own, of two letters or more");
    for (bool more = !claim.is_false && take_word(&r, "after"); more; more = list_goes_on(&r)) {
        Id earlier = known_name(&r, expect(&r, T_NAME, "an earlier step", fix), &page->claim_names,
                                "earlier step", "");
        if (page->claims.at[earlier].is_false)
            reject(p->arena->budget, r.last, NULL, "nothing can rest on a false step");
        PUSH(p->arena, claim.after, earlier);
    }
    expect_end(&r, fix);
    if (prose_paragraphs(p->arena, claim.text).count != 1)
        reject_entry(p, fix, "takes one paragraph, on the next lines");
    name_add(p->arena, &page->claim_names, name.name);
    PUSH(p->arena, page->claims, claim);
}

static void read_given(Parser *p) {
    Page *page = open_exercise(p);
    if (page->kind != TASK_CARRY) reject_entry(p, "remove it", "goes only with @answer carry");
    set_once(p, &page->given);
}

static void read_was(Parser *p) {
    Page *page = open_page(p);
    if (!*p->entry.head.text) reject_entry(p, "write it on the same line", "needs a title");
    PUSH(p->arena, page->former_titles, p->entry.head.text);
    if (*p->entry.body.text && page->task.text)
        reject_entry(p, "move it up", "takes one line after the @task");
    if (*p->entry.body.text) PUSH(p->arena, page->parts, (Part){PART_PROSE, p->entry.body});
}

static void read_hint(Parser *p) {
    Page *page = open_exercise(p);
    const char *hint = filled(p).text;
    PUSH(p->arena, page->hints, hint);
}

static void read_solution(Parser *p) {
    set_once(p, &open_exercise(p)->solution);
}

static void read_wrong(Parser *p) {
    Page *page = open_exercise(p);
    Mistake mistake = {filled(p), "", NULL};
    PUSH(p->arena, page->mistakes, mistake);
}

static void read_because(Parser *p) {
    Page *page = open_exercise(p);
    if (p->after_false) {
        LAST(page->claims).because = filled(p).text;
        return;
    }
    if (!page->mistakes.count || *LAST(page->mistakes).because)
        reject_entry(p, "put the wrong answer before it", "belongs to a @wrong");
    LAST(page->mistakes).because = filled(p).text;
}

static void read_advice(Parser *p) {
    Page *page = open_exercise(p);
    if (!page->mistakes.count || !*LAST(page->mistakes).because || LAST(page->mistakes).advice)
        reject_entry(p, "put a @wrong and its @because before it", "belongs to a @because");
    LAST(page->mistakes).advice = filled(p).text;
}

static void read_then(Parser *p) {
    set_once(p, &open_page(p)->then);
}

static void read_entry(Parser *p) {
    static const struct {
        const char *word;
        void (*read)(Parser *p);
    } entries[] = {
        {"title", read_heading},     {"about", read_heading}, {"page", read_page},       {"text", read_part},
        {"show", read_part},         {"quiet", read_part},    {"secret", read_part},     {"task", read_task},
        {"try", read_try},           {"answer", read_answer}, {"needs", read_needs},     {"hint", read_hint},
        {"solution", read_solution}, {"wrong", read_wrong},   {"because", read_because}, {"then", read_then},
        {"claim", read_claim},       {"false", read_claim},   {"given", read_given},     {"was", read_was},
        {"advice", read_advice},     {"comment", NULL}};
    Table words = {0};
    for (size_t i = 0; i < LENGTH(entries); i++) {
        if (!same(p->entry.word, entries[i].word)) continue;
        if (entries[i].read) entries[i].read(p);
        if (entries[i].read) p->after_false = same(p->entry.word, "false");
        return;
    }
    for (size_t i = 0; i < LENGTH(entries); i++)
        name_add(p->arena, &words, entries[i].word);
    const char *close = closest_name(&words, p->entry.word);
    reject_entry(p, close ? format(p->arena, "did you mean @%s?", close) : "prose cannot start a line with @",
                 "has no meaning here");
}

static void read_format(Parser *p) {
    const char *text = p->lesson.text, *fix = "its first line must be: @lesson 1";
    while (text[p->at] == '\n')
        next_line(p);
    if (text[p->at] == '@') scan_entry(p);
    if (!p->entry.word || !same(p->entry.word, "lesson"))
        reject(p->arena->budget, p->entry.word ? p->entry.span : (Span){p->at, p->at}, fix,
               "this is not a lesson");
    const char *number = filled(p).text;
    if (number[strspn(number, "0123456789")]) reject_entry(p, fix, "takes the number of the format");
    if (!same(number, format(p->arena, "%d", LESSON_FORMAT)))
        reject(p->arena->budget, p->entry.whole.span, "it may need a newer floe",
               "this floe knows only the lesson format %d", LESSON_FORMAT);
}

Lesson read_lesson(Arena *arena, const char *text) {
    Parser p = {.arena = arena, .lesson = {.text = text}, .line = 1};
    if (strlen(text) > LONGEST_LESSON)
        reject(arena->budget, (Span){0, 1}, "split it into several", "a lesson has at most 1 MB");
    read_format(&p);
    Span first = p.entry.span;
    while (text[p.at]) {
        scan_entry(&p);
        read_entry(&p);
    }
    check_page(&p);
    if (!p.lesson.title.text) reject(arena->budget, first, "add @title TITLE", "this lesson has no title");
    if (!p.lesson.pages.count) reject(arena->budget, first, "add @page TITLE", "this lesson has no page");
    return p.lesson;
}

Reader passage_reader(Arena *arena, const Lesson *lesson, Passage passage) {
    size_t begin = passage.span.begin;
    return (Reader){.arena = arena,
                    .text = substring(arena, lesson->text, passage.span.end),
                    .at = begin,
                    .last = {begin, begin}};
}

Strings prose_paragraphs(Arena *arena, const char *prose) {
    Strings paragraphs = {0};
    Text open = {.arena = arena};
    for (bool ended = false; !ended; prose++) {
        size_t length = strcspn(prose, "\n"), indent = strspn(prose, " \t");
        size_t end = length;
        while (end && strchr(" \t", prose[end - 1]))
            end--;
        const char *line = substring(arena, prose, end);
        prose += length;
        ended = !*prose;
        if (*line && !indent) {
            text_separate(&open, " ");
            text_put(&open, line);
            if (!ended) continue;
        }
        if (open.length) PUSH(arena, paragraphs, open.bytes);
        open = (Text){.arena = arena};
        if (*line ? indent != 0 : paragraphs.count && *LAST(paragraphs)) PUSH(arena, paragraphs, line);
    }
    return paragraphs;
}
