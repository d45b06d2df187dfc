/* Marks a part of a sentence. The bytes occur in no UTF-8, and whoever shows the sentence picks the look. */
#pragma once

#define STRONG(text) "\xF8" text "\xFF"
#define QUIET(text) "\xF9" text "\xFF"
#define ADDED(text) "\xFA" text "\xFF"
