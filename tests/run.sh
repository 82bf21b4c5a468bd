#!/usr/bin/env bash
# Runs the tests. It first installs the outside programs that judge our output, on Debian or Ubuntu (on Windows: in WSL).
# Arguments go to "dotnet test".
set -euo pipefail
cd "$(dirname "$0")/.."

tests/install-packages.sh proj-bin gdal-bin python3-gdal python3-numpy python3-ezdxf sqlite3 postgresql postgresql-postgis chromium fonts-liberation poppler-utils \
    strace wine wine64
command -v npm > /dev/null || tests/install-packages.sh nodejs npm

filter=()
if [ ! -d ../shared/data ]; then
    echo "The tests on real survey data are left out: there is no folder ../shared/data."
    filter=(--filter 'Needs!=RealData')
fi

dotnet test --configuration Release -p:RestoreLockedMode=true "${filter[@]}" "$@"
