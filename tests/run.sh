#!/usr/bin/env bash
# Runs the tests: tests/run.sh [--quick] [--filter FILTER] [arguments for "dotnet test"]
# It first installs the outside programs that judge our output, on Debian or Ubuntu (on Windows: in WSL).
# With --quick it installs nothing, and leaves out the tests that need such a judge, and the few that take long.
set -euo pipefail
cd "$(dirname "$0")/.."

quick=false
filter=FullyQualifiedName~Fineltra
arguments=()
while [ $# -gt 0 ]; do
    case $1 in
        --quick) quick=true ;;
        --filter) filter+="&($2)" && shift ;;
        *) arguments+=("$1") ;;
    esac
    shift
done

if $quick; then
    filter+='&Needs!=Judge&Needs!=Time'
else
    tests/install-packages.sh proj-bin gdal-bin python3-gdal python3-numpy python3-ezdxf sqlite3 postgresql postgresql-postgis chromium fonts-liberation \
        poppler-utils strace wine wine64
    command -v npm > /dev/null || tests/install-packages.sh nodejs npm
fi

if [ ! -d ../shared/data ]; then
    echo "The tests on real survey data are left out: there is no folder ../shared/data."
    filter+='&Needs!=RealData'
fi

# A container's /dev/shm is often too small, or runs no programs.
memory_has_room() {
    findmnt --noheadings --bytes --output AVAIL,OPTIONS /dev/shm 2> /dev/null | awk '$1 > 3e9 && !/noexec/ { fits = 1 } END { exit !fits }'
}

# The tests make and remove so many small files that a disk adds a third to the quick run.
if [ -z "${TMPDIR:-}" ] && memory_has_room; then
    TMPDIR=$(mktemp -d /dev/shm/fineltra-tests-XXXXXX)
    export TMPDIR
    trap 'rm -rf "$TMPDIR"' EXIT
fi

results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test tests/Fineltra.Tests --configuration Release -p:RestoreLockedMode=true --filter "$filter" \
    --results-directory "$results" --logger 'trx;LogFileName=tests.trx' "${arguments[@]}" || status=$?
[ ! -f "$results/tests.trx" ] || tests/times.sh "$results"
exit $status
