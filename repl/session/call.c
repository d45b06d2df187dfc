#include "repl/session/call.h"

#include <string.h>

#include "repl/session/command.h"
#include "repl/session/diagnostic.h"
#include "repl/session/exhibit.h"

enum { SHORTEST_LISTING = 10 };

void say_block(Call *call, FloeBlockKind kind, const char *lead, const char *format, ...) {
    Text text = {.arena = call->arena};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    if (text.length && text.bytes[text.length - 1] == '\n') text.bytes[--text.length] = '\0';
    unsigned indent = kind == FLOE_CODE ? 0 : (unsigned)strspn(text_string(&text), " ");
    PUSH(call->arena, call->said,
         (FloeBlock){.kind = kind, .indent = indent, .lead = lead, .text = text_string(&text) + indent});
}

void say_grid(Call *call, const Grid *grid) {
    PUSH(call->arena, call->said,
         (FloeBlock){.kind = FLOE_TABLE,
                     .text = grid->alignment,
                     .rows = grid->rows.at,
                     .row_count = grid->rows.count});
}

Id call_room(const Call *call, Id others, Id otherwise) {
    const FloeHost *host = &call->session->host;
    Id rows = host->rows ? host->rows(host->context) : 0;
    return !rows ? otherwise : rows > others + SHORTEST_LISTING ? rows - others : SHORTEST_LISTING;
}

int64_t read_count(Call *call, const char *fix) {
    int64_t count = peek(call->r).kind == T_END ? 1 : expect_number(call->r, "a number of steps", fix);
    expect_end(call->r, NULL);
    return count;
}

const Call *call_typed(const Call *call) {
    return call->outer ? call_typed(call->outer) : call;
}

bool call_echoes(const Call *call) {
    return call->script->typed && !call->session->host.wants_data;
}

Data *call_data(Call *call) {
    call->has_data = call->session->host.wants_data;
    return call->has_data ? &call->data : NULL;
}

static void reply(Call *call, FloeReply reply) {
    reply.command = call->command ? call->command->word : call->script->name;
    if (!call->session->unheard && (reply.block_count || reply.fields)) session_reply(call->session, reply);
}

void call_flush(Call *call) {
    static const FloeField none;
    call_flush_remarks(call);
    const FloeField *fields = call->data.fields.count ? call->data.fields.at : &none;
    reply(call, (FloeReply){.blocks = call->said.at,
                            .block_count = call->said.count,
                            .fields = call->has_data ? fields : NULL,
                            .field_count = call->data.fields.count});
    call->said.count = call->data.fields.count = 0;
    call->has_data = false;
}

void call_flush_remarks(Call *call) {
    EACH(i, call->r->remarks) {
        Remark remark = call->r->remarks.at[i];
        Location where = {call->script->name, call->statement, remark.span};
        if (remark.kind == REMARK_WARNING) {
            diagnose(call->session, FLOE_WARNING, where, remark.message, remark.fix);
        } else if (call_echoes(call)) {
            FloeBlock echo = {
                .kind = FLOE_ITEM, .indent = 2, .text = format(call->arena, QUIET("%s"), remark.message)};
            reply(call, (FloeReply){.blocks = &echo, .block_count = 1});
        } else if (remark.kind == REMARK_NOTICE) {
            diagnose(call->session, FLOE_NOTE, where, remark.message, NULL);
        }
    }
    call->r->remarks.count = 0;
}

void attempt_reading(Budget *budget, Task *task, void *context) {
    Status status = attempt(budget, task, context);
    if (status != STATUS_OK && status != STATUS_BAD_INPUT) pass_on(budget);
}

Outcome *outcome_new(Call *call, Arena *arena, const Question *question, Answer answer, const ValueSet *set) {
    Outcome outcome = {.arena = arena, .question = {.ask = question->ask}, .answer = answer, .set = set};
    if (question->automaton) outcome.question = question_copy(arena, question);
    Outcome *kept = COPY(arena, Outcome, &outcome, 1);
    session_hold(call->session, arena);
    return kept;
}

Outcome *call_answered(Call *call, Arena *arena, const Question *question, Answer answer,
                       const ValueSet *set) {
    SessionState *state = &call->session->state;
    Outcome *outcome = outcome_new(call, arena, question, answer, set);
    state->answered = state->plotted = outcome;
    if (answer_has_witness(&answer) || question->ask == ASK_ACCEPTS) state->run = outcome;
    return outcome;
}

void exhibit_open(Call *call, Exhibit exhibit, Id moment) {
    call->session->state.exhibit = COPY(exhibit.arena, Exhibit, &exhibit, 1);
    call->session->state.moment = moment;
    session_hold(call->session, exhibit.arena);
}
