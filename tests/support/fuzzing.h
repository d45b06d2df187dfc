/* Feeds arbitrary bytes to each of floe's readers: for `make fuzz`, and for replaying the inputs that it
 * keeps. Nothing here reads or writes a file, or starts a process. */
#pragma once

#include "core/base/text.h"

typedef struct {
    const char *name; /* Also of its folder of inputs, in tests/fuzz. */
    void (*read)(Arena *arena, const Text *input);
} FuzzedReader;

/* Ends with a row of zeros. */
extern const FuzzedReader fuzzed_readers[];

/* STATUS_INTERNAL, with the reason in `error`, if the reader broke a promise: an error lies outside the text,
 * what it printed does not read back, or one of floe's own checks failed. Any other result is in order. */
Status fuzz_one(const FuzzedReader *reader, const char *bytes, size_t size, Error *error);
