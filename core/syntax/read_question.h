/* Reads queries. A query declares nothing, so an unknown name is an error. */
#pragma once

#include "core/model/question.h"
#include "core/model/workspace.h"
#include "core/syntax/reader.h"

/* The query that this word starts, or ASK_NOTHING. */
Ask ask_of(Token word);

/* `A` or `A[x=3, y=0]`, as a question that asks nothing yet. */
Question read_instance(Reader *r, const Workspace *w);

/* The same for `verify`: parameters may range, and an imported model need have no locations. */
Question read_model_instance(Reader *r, const Workspace *w);

/* All that follows the query's word. The question refers to the workspace's own objects. It is one that the
 * reductions can take: nothing ranges, and a pta's bounds are plain. */
Question read_question(Reader *r, const Workspace *w, Ask ask);

/* The same without these two limits, for core/ranges. */
Question read_ranging_question(Reader *r, const Workspace *w, Ask ask);

/* `a b (c d)`, up to the end of the command. `where` ends the error for an unknown letter, as in " in T". */
Word read_word(Reader *r, const Table *alphabet, const char *where);
