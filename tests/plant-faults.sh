#!/usr/bin/env bash
# Plants each fault of planted-faults.txt in a copy of the working tree, and names a test that fails with it and passes without it.
# An argument picks the faults by a regular expression. The exit code is 1 if a fault goes unnoticed. Run tests/run.sh once before.
set -euo pipefail
cd "$(dirname "$0")/.."

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
git ls-files --cached --others --exclude-standard -z | xargs -0 cp --parents --target-directory "$copy"
cd "$copy"

test_with() {
    dotnet test tests/Fineltra.Tests --configuration Release -p:RunAnalyzers=false --filter "($1)&Needs!=RealData" -- xUnit.StopOnFail=true < /dev/null 2>&1
}

witnesses=()
unnoticed=0
while read -r fault && read -r file && IFS= read -r old && IFS= read -r new && read -r tests; do
    [[ $fault =~ ${1:-.} ]] || continue
    sound=$(< "src/$file")
    [ "$(grep -cF -- "$old" "src/$file")" = 1 ] || { echo "$file does not have exactly one line with: $old" >&2; exit 2; }
    echo "${sound/"$old"/"$new"}" > "src/$file"
    test_with "$tests" > log.txt || true
    echo "$sound" > "src/$file"
    grep -qE '^(Passed|Failed)!' log.txt || { cat log.txt >&2; exit 2; }
    witness=$(sed -nE 's/^ +Failed Fineltra\.Tests\.([A-Za-z0-9_.]+).*/\1/p' log.txt | head -n 1)
    echo "$fault: ${witness:-NO TEST FAILS}"
    [ -n "$witness" ] && witnesses+=("$witness") || unnoticed=1
done < <(grep -vE '^(#|$)' tests/planted-faults.txt)

if [ ${#witnesses[@]} -gt 0 ] && ! test_with "$(IFS='|'; echo "${witnesses[*]}")" > log.txt; then
    cat log.txt >&2
    exit 2
fi

exit $unnoticed
