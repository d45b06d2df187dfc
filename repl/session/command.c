#include "repl/session/command.h"

#include "core/base/suggest.h"
#include "core/syntax/definitions.h"
#include "repl/session/exhibit.h"

bool command_is_ready(const Session *session, const Command *command) {
    const SessionState *state = &session->state;
    switch (command->needs) {
    case NEEDS_WALK: return state->walk != NULL;
    case NEEDS_SIMULATION: return state->simulation != NULL;
    case NEEDS_LESSON: return state->aside != NULL;
    case NEEDS_EXHIBIT: return state->exhibit && state->exhibit->moments && !state->exhibit->by_hand;
    default: return true;
    }
}

static const char *main_spelling(const char *word) {
    static const char *const others[][2] = {{"büchi", "buchi"}, {"exit", "quit"}, {"examples", "example"}};
    for (size_t i = 0; i < LENGTH(others); i++)
        if (same_ignoring_case(word, others[i][0])) return others[i][1];
    return word;
}

const Command *command_find(const Session *session, const char *word) {
    const Command *found = NULL;
    word = main_spelling(word);
    for (const CommandGroup *group = session->commands; group->title; group++)
        for (const Command *command = group->commands; command->word; command++) {
            if (!same_ignoring_case(command->word, word)) continue;
            if (command->run == run_definition) return command; /* A large script has little else. */
            if (!found || (command_is_ready(session, command) &&
                           (command->needs > found->needs || !command_is_ready(session, found))))
                found = command;
        }
    return found;
}

const Command *command_at(const Session *session, Reader r) {
    bool arrow = is_transition(&r);
    Token word = take(&r);
    if (word.kind == T_QUESTION) return command_find(session, "help");
    bool may_be_command = word.kind == T_NAME && !word.quoted && (!arrow || peek_second(&r).kind == T_END);
    const Command *command = may_be_command ? command_find(session, word.name) : NULL;
    return arrow && !command ? command_find(session, "->") : command;
}

Table command_words(const Call *call) {
    Table words = {0};
    for (const CommandGroup *group = call->session->commands; group->title; group++)
        for (const Command *command = group->commands; command->word; command++)
            if (is_plain_name(command->word)) name_add(call->arena, &words, command->word);
    return words;
}

const char *command_meant(const Call *call, const char *word) {
    static const char *const synonyms[][2] = {{"remove", "delete"}, {"ls", "list"}, {"print", "show"},
                                              {"open", "load"},     {"new", "oca"}, {"render", "draw"}};
    for (size_t i = 0; i < LENGTH(synonyms); i++)
        if (same_ignoring_case(word, synonyms[i][0])) return synonyms[i][1];
    Table words = command_words(call);
    return closest_name(&words, word);
}
