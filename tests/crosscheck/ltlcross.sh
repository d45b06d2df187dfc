#!/bin/sh
# Usage: ltlcross.sh FORMULAS SEED   Run from the project's root. Spot only checks: floe itself never calls it.
set -eu

for tool in randltl ltlcross ltl2tgba; do
    command -v "$tool" >/dev/null 2>&1 && continue
    echo "This check needs Spot, but $tool is not on the PATH." >&2
    echo "Install the package spot (conda-forge, Homebrew), or see https://spot.lre.epita.fr/install.html." >&2
    exit 1
done

log=$(mktemp)
trap 'rm -f "$log"' EXIT
formulas=$(randltl -n "$1" --seed="$2" --tree-size=5..20 a b c)
if ! printf '%s\n' "$formulas" | ltlcross --quiet "./floe -e 'hoa '%f >%O" ltl2tgba 2>"$log"; then
    cat "$log" >&2
    echo "crosscheck: ltlcross failed, as it says above." >&2
    exit 1
fi
echo "crosscheck: floe and Spot agree on $1 formulas and their negations."
