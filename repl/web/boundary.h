/* Between C and script/machine.ts. */
#pragma once

#include <stddef.h>

#ifdef __wasm__
#define IMPORT(name) __attribute__((import_module("page"), import_name(#name)))
#define EXPORT(name) __attribute__((export_name(#name), used))
#else /* The linters read these files as native code. */
#define IMPORT(name)
#define EXPORT(name)
#endif

IMPORT(tell) void page_tell(const char *what, const char *bytes, size_t size);
