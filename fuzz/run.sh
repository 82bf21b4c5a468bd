#!/usr/bin/env bash
# Fuzzes the parsers with SharpFuzz and AFL++, on Debian or Ubuntu: fuzz/run.sh [MINUTES [TARGET…]]
# Each target runs for so many minutes of processor time, as many at once as there are cores, and goes on where its last run has ended.
# What fails is kept in artifacts/fuzz/findings, and the exit code is then 1.
set -euo pipefail
cd "$(dirname "$0")/.."

minutes=${1:-15}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(dat mesh list itf xtf geojson dxf shp wkb gdb las tiff)
work=$PWD/artifacts/fuzz
program=$work/program/Fineltra.Fuzzing.dll

tests/install-packages.sh afl++ procps
rm -rf "$work/program"
dotnet build fuzz/Fineltra.Fuzzing --configuration Release --verbosity quiet
mkdir -p "$work"/{findings,state}
cp -r artifacts/bin/Fineltra.Fuzzing/release "$work/program"
dotnet artifacts/bin/Fineltra.Fuzzing/release/Fineltra.Fuzzing.dll instrument "$work"/program/Fineltra.{Core,Formats,Meshing}.dll

[ -d "$work/seeds" ] || FINELTRA_KEEP_SCRATCH=$work/kept tests/run.sh

TMPDIR=$(mktemp -d -p /dev/shm)
export TMPDIR
trap 'rm -rf "$TMPDIR"' EXIT
if [ ! -d "$work/seeds" ]; then
    dotnet "$program" seeds "$work/kept" "$work/seeds"
    rm -rf "$work/kept"
fi

export AFL_SKIP_BIN_CHECK=1 AFL_SKIP_CPUFREQ=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1
export AFL_AUTORESUME=1 AFL_FAST_CAL=1 AFL_DISABLE_TRIM=1 AFL_MAP_SIZE=65536 DOTNET_GCHeapHardLimit=0x80000000

fuzz() {
    local state=$work/state/$1 seconds=0
    AFL_TMPDIR=$(mktemp -d) afl-fuzz -i "$work/seeds/$1" -o "$state" -t 20000 -G 65536 \
        -- dotnet "$program" fuzz "$1" "$work/findings" > "$state.log" 2>&1 &
    local fuzzer=$!
    trap 'kill $fuzzer 2> /dev/null' EXIT
    while [ "$seconds" -lt $((minutes * 60)) ] && sleep 5; do
        kill -0 $fuzzer 2> /dev/null || { echo "The fuzzer has stopped by itself: see $state.log" | tee "$work/findings/$1.stopped"; return; }
        seconds=$(ps -o cputimes= --pid "$(pgrep -d, -f "Fineltra.Fuzzing.dll fuzz $1 ")" | awk '{ sum += $1 } END { print sum + 0 }')
    done

    kill $fuzzer
    wait $fuzzer || true
    trap - EXIT
    echo "$seconds" >> "$state.seconds"

    # A hang or a stack overflow ends the process, which can then keep no finding itself.
    for input in "$state"/default/{hangs,crashes}/id*; do
        if [ -f "$input" ] && [ ! -d "$work/findings/$1" ]; then
            cp "$input" "$work/findings/$1-$(basename "$input" | cut -c4-9)"
        fi
    done

    awk -v name="$1" 'FILENAME ~ /seconds$/ { seconds += $1 } { stat[$1] = $3 } END {
        printf "%-8s %5.1f min %10d inputs %6d edges %4d crashes %3d hangs\n",
            name, seconds / 60, stat["execs_done"], stat["edges_found"], stat["saved_crashes"], stat["saved_hangs"] }' \
        "$state.seconds" "$state/default/fuzzer_stats"
}

for target in "${targets[@]}"; do
    while [ "$(jobs -rp | wc -l)" -ge "$(nproc)" ]; do
        wait -n
    done

    fuzz "$target" &
done

wait
! find "$work/findings" -type f ! -name '*.txt' | grep .
