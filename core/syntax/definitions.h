/* The commands that change a workspace. They read no file and depend on nothing but the workspace, so the
 * same lines always build the same workspace: undo, `resume` and `save` all rest on that. */
#pragma once

#include "core/model/workspace.h"
#include "core/syntax/reader.h"

bool is_transition(Reader *r);
bool is_definition(Reader *r);

/* Carries out a definition. If it fails, the workspace may be half changed and has to be rebuilt. */
void read_definition(Reader *r, Workspace *w);

/* The workspace that these definitions build, in an arena of its own inside `arena`. */
Workspace *workspace_built(Arena *arena, Strings definitions);

/* The name of an automaton that must exist. */
Automaton *read_automaton_name(Reader *r, const Workspace *w, Token name);

/* The definitions that rebuild the workspace. */
void write_workspace(Text *text, const Workspace *w);
