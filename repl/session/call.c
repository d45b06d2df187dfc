#include "repl/session/call.h"

#include "repl/reply/diagnostic.h"
#include "repl/session/command.h"

static void say_wrapped(Call *call, unsigned hanging, const char *format, va_list arguments) {
    const Console *console = &call->session->console;
    add_wrapped(&call->said, format_list(call->arena, format, arguments), console->json ? 0 : console->width,
                hanging);
}

void say(Call *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say_wrapped(call, 0, format, arguments);
    va_end(arguments);
}

void say_item(Call *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say_wrapped(call, 4, format, arguments);
    va_end(arguments);
}

void say_verbatim(Call *call, const char *format, ...) {
    size_t before = call->said.length;
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&call->said, format, arguments);
    va_end(arguments);
    if (call->said.length == before || call->said.bytes[call->said.length - 1] != '\n')
        text_put(&call->said, "\n");
}

const Call *call_typed(const Call *call) {
    return call->outer ? call_typed(call->outer) : call;
}

bool call_echoes(const Call *call) {
    return call->script->typed && !call->session->console.json;
}

Text *call_json(Call *call) {
    if (!call->session->console.json) return NULL;
    if (!call->json.length) {
        json_open(&call->json, NULL, '{');
        json_string(&call->json, "command", call->command ? call->command->word : call->script->name);
    }
    return &call->json;
}

void call_flush(Call *call) {
    Console *console = &call->session->console;
    if (console->json && call->said.length && !call->json.length)
        json_string(call_json(call), "text", unstyled(call->arena, call->said.bytes));
    if (call->json.length) text_put(&call->json, "}\n");
    call_flush_remarks(call);
    const Text *output = console->json ? &call->json : &call->said;
    if (output->length) console_print(console, output->bytes);
    call->said.length = call->json.length = 0;
}

void call_flush_remarks(Call *call) {
    Console *console = &call->session->console;
    EACH(i, call->r->remarks) {
        Remark remark = call->r->remarks.at[i];
        Location where = {call->script->name, call->statement, remark.span};
        if (remark.kind == REMARK_WARNING) {
            diagnose(console, where, WARY("warning"), remark.message, remark.fix);
        } else if (call_echoes(call)) {
            Text line = {.arena = call->arena};
            add_wrapped(&line, format(call->arena, "  " QUIET("%s"), remark.message), console->width, 2);
            console_print(console, line.bytes);
        } else if (remark.kind == REMARK_NOTICE) {
            console_complain(console, "%s:%zu: note: %s\n", where.file, location_line(where), remark.message);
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
    if (answer_has_witness(&answer) || set) outcome.question = question_copy(arena, question);
    Outcome *kept = COPY(arena, Outcome, &outcome, 1);
    session_hold(call->session, arena);
    return kept;
}

void call_answered(Call *call, Arena *arena, const Question *question, Answer answer, const ValueSet *set) {
    SessionState *state = &call->session->state;
    state->answered = state->plotted = outcome_new(call, arena, question, answer, set);
}
