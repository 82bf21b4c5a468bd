#!/usr/bin/env bash
# Makes all that is delivered, in artifacts/packages. Arguments name the systems that get a single file; the default is all three.
# It needs the .NET SDK, and Node.js 20 or later with npm.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ $# -eq 0 ]; then
    set -- win-x64 linux-x64 osx-arm64
fi

packages=artifacts/packages
version=$(dotnet msbuild src/Fineltra.Cli -getProperty:Version)

# A continuous-integration build keeps this machine's paths out of the files. The analyzers are .ci/run's job.
options=(--configuration Release --verbosity quiet -p:ContinuousIntegrationBuild=true -p:RunAnalyzers=false)

# The tool package takes whatever lies in its publish folder.
rm -rf "$packages" artifacts/publish
for project in Fineltra.Core Fineltra.Cli; do
    dotnet pack "src/$project" --output "$packages" -p:RestoreLockedMode=true "${options[@]}"
done

for system in "$@"; do
    folder=artifacts/publish/$system
    packaging/single-file.sh "$system" "$folder"

    name=fineltra-$version-$system
    extension=$([[ $system != win-* ]] || echo .exe)
    mv "$folder/fineltra$extension" "$packages/$name$extension"
    mv "$folder/THIRD-PARTY-NOTICES.txt" "$packages/$name-notices.txt"

    # Fails if the program needs a file beside it.
    rmdir "$folder"
done

cd "$packages"
sums=$(if command -v sha256sum > /dev/null; then sha256sum -- *; else shasum --algorithm 256 -- *; fi)
echo "$sums" > SHA256SUMS
ls -l
