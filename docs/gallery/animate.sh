#!/bin/sh
# Prints one SVG that shows the given frames in turn, for ever. For a reader who wants no motion it shows the last.
set -eu
seconds=$((2 * $#))
sed -n 1,3p "$1"
echo "<style>@keyframes turn { from { visibility: visible } $((100 / $# + 1))%, to { visibility: hidden } }"
echo ".frame { animation: turn ${seconds}s step-end infinite; visibility: hidden }"
echo "@media (prefers-reduced-motion) { .frame { animation: none } .frame:last-of-type { visibility: visible } }</style>"
i=0
for frame in "$@"; do
    echo "<g class=\"frame\" style=\"animation-delay: $((2 * i - seconds))s\">"
    sed '1,3d; $d' "$frame"
    echo "</g>"
    i=$((i + 1))
done
echo "</svg>"
