#!/bin/sh
# Prints a C file that holds the given files, as repl/session/builtin.h declares them.
set -eu
echo '#include "repl/session/builtin.h"'
n=0
for file in "$@"; do
    n=$((n + 1))
    echo "static const unsigned char file${n}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done
echo 'const BuiltinFile builtin_files[] = {'
n=0
for file in "$@"; do
    n=$((n + 1))
    echo "{\"${file#lessons/}\", (const char *)file$n},"
done
echo '{0, 0}};'
