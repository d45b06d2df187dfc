/* libFuzzer's way in. FUZZED_READER names the reader. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *name = getenv("FUZZED_READER");
    const FuzzedReader *reader = fuzzed_readers;
    while (reader->name && !(name && same(name, reader->name)))
        reader++;
    if (!reader->name) {
        fprintf(stderr, "FUZZED_READER must name a folder of tests/fuzz\n");
        _Exit(2);
    }
    Error error;
    if (fuzz_one(reader, (const char *)bytes, size, &error) == STATUS_INTERNAL) {
        fprintf(stderr, "%s: %s\n", reader->name, error.message);
        abort();
    }
    return 0;
}
