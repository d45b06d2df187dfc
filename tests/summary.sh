#!/bin/sh
# Sums up the logs of the cmocka programs, and shows those that failed.
passed=0 failed=0
for log in "$@"; do
    good=$(grep -c '^\[       OK \]' "$log")
    passed=$((passed + good))
    if [ "$good" -eq 0 ] || grep -q '^PROGRAM FAILED' "$log"; then
        bad=$(($(grep -c '^\[ RUN      \]' "$log") - good))
        failed=$((failed + (bad > 0 ? bad : 1)))
        grep -v '^\[       OK \]' "$log" | head -n 150
        echo "$(basename "$log" .log): FAILED, see $log"
    else
        echo "$(basename "$log" .log): $good ok"
    fi
done
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
