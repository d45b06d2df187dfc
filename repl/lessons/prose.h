/* Sets a lesson's text as blocks. */
#pragma once

#include "repl/session/call.h"

/* Paragraphs, with `code` and **terms** styled. `lead` opens the first one, and may be NULL. */
void say_prose(Call *call, const char *lead, const char *prose);

/* An indented line of a list. */
void say_prose_item(Call *call, const char *prose);

/* One quiet paragraph. */
void say_aside(Call *call, const char *text);
