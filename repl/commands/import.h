#pragma once

#include "repl/session/call.h"

/* Imports a model that floe has built in. */
void define_model(Call *call, const char *text, const char *name);
