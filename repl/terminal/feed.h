/* Runs standard input as a script while it arrives, so that a program can wait for one answer before it asks
 * the next question. */
#pragma once

#include "repl/session/session.h"

/* As run_script. */
bool run_feed(Session *session);
