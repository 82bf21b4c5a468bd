#!/usr/bin/env bash
# Makes the single file and its notices: single-file.sh SYSTEM FOLDER. Further arguments go to "dotnet publish".
# The tests run what this makes, under Wine.
set -euo pipefail
cd "$(dirname "$0")/.."

dotnet publish src/Fineltra.Cli --runtime "$1" --self-contained --output "$2" -p:PublishSingleFile=true \
    --configuration Release --verbosity quiet -p:ContinuousIntegrationBuild=true -p:RunAnalyzers=false "${@:3}"
