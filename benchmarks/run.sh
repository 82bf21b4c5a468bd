#!/usr/bin/env bash
# Measures fineltra beside its peers, and prints the table. Arguments name the suites to run; the default is all of them.
# It needs Debian or Ubuntu, Node.js 20, an idle machine, and 20 GB in the temporary folder.
set -euo pipefail
cd "$(dirname "$0")/.."

tests/install-packages.sh proj-bin gdal-bin python3-gdal python3-numpy libproj-dev openssl time postgresql postgresql-postgis chromium
dotnet publish src/Fineltra.Cli --runtime "$(dotnet --info | awk '$1 == "RID:" { print $2 }')" --output artifacts/benchmarked --verbosity quiet
dotnet build benchmarks/Fineltra.Benchmarks --configuration Release --verbosity quiet

# The compiler's server would go on working beside the first suite.
dotnet build-server shutdown > /dev/null
artifacts/bin/Fineltra.Benchmarks/release/Fineltra.Benchmarks artifacts/benchmarked/fineltra "$@"
