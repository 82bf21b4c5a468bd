#!/usr/bin/env bash
# Writes the seconds of each test in FOLDER/tests.trx to FOLDER/times.tsv, and shows the slowest classes and tests: tests/times.sh FOLDER
set -euo pipefail
export LC_ALL=C
times=$1/times.tsv

sed -nE 's/.*<UnitTestResult .* testName="Fineltra\.Tests\.([^"]*)".* duration="([^"]*)".*/\2\t\1/p' "$1/tests.trx" |
    sed 's/&quot;/"/g; s/&lt;/</g; s/&gt;/>/g; s/&amp;/\&/g' |
    awk -F '\t' '{ split($1, clock, ":"); printf "%.3f\t%s\n", clock[1] * 3600 + clock[2] * 60 + clock[3], $2 }' |
    sort -rn > "$times"

# Shows the five largest sums of the tests' seconds. The argument is the end of a name that is cut off before summing.
slowest() {
    sed -E "s/\(.*//; s/$1\$//" "$times" |
        awk '{ seconds[$2] += $1 } END { for (name in seconds) printf "%8.1f s  %s\n", seconds[name], name }' |
        sort -rn | sed -n 1,5p
}

echo "The slowest classes:"
slowest '\.[^.]*'
echo "The slowest tests, with all their cases:"
slowest ''
echo "The time of each test is in $times."
