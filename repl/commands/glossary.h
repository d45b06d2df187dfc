/* The terms of the theory, from lessons/glossary/terms.txt. */
#pragma once

#include "repl/session/call.h"

typedef struct {
    Strings names; /* The first is its own. */
    const char *meaning;
    const char *example; /* A sentence; or NULL, and then there are commands. */
    Strings commands;
} GlossaryEntry;

typedef VEC(GlossaryEntry) Glossary;

Glossary glossary(Arena *arena);

/* Those that go by this name, whatever its case, hyphens, umlaut, plural or full stop. */
Glossary terms_called(Arena *arena, const char *name);

void say_term(Call *call, const GlossaryEntry *term);
