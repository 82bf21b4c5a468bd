#!/usr/bin/env bash
# Packs a clone of the last commit in a temporary folder, and uses the tool, the Linux single file and the library as their users would.
# It needs Linux on x64, what pack.sh needs, and git, curl, unzip and ogr2ogr. It takes a few minutes.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT
trap 'echo "The check failed in line $LINENO." >&2' ERR
set -o errtrace
cd "$work"

git clone --quiet "file://$checkout" "a clone"
"a clone/packaging/pack.sh" linux-x64
git -C "a clone" status --porcelain | diff /dev/null -
mv "a clone/artifacts/packages" "a clone/samples" .
rm -rf "a clone"
(cd packages && sha256sum --check --quiet SHA256SUMS)

sample_mesh=samples/3999_20260515_MUS_Musterdorf.dat
real=$checkout/../shared/data
if [ -d "$real" ]; then
    mesh=$real/meshes/2549_20210515_TST_Kammersrohr.dat
    data=$real/interlis/dm01_254900_current.itf
else
    echo "The sample stands in for the cadastre of Kammersrohr: there is no folder ../shared/data."
    mesh=$sample_mesh
    data=samples/Musterdorf.xtf
fi

ogr2ogr -a_srs EPSG:2056 -oo X_POSSIBLE_NAMES=Y_alt -oo Y_POSSIBLE_NAMES=X_alt points.gpkg samples/Musterdorf_Passpunkte.csv

# Only our own folder is a source, and nothing comes from an earlier run's cache.
export NUGET_PACKAGES=$work/cache
echo '<configuration><packageSources><clear /><add key="packed" value="packages" /></packageSources></configuration>' > nuget.config

# Arguments: a name for the results, and the command that starts the program.
use() {
    local results=$1 address=
    shift
    mkdir "$results"
    "$@" transform --mesh "$mesh" "$data" "$results/${data##*/}"
    "$@" verify --mesh "$mesh" "$data" "$results/${data##*/}"
    "$@" transform --mesh "$sample_mesh" points.gpkg "$results/points.gpkg"
    "$@" verify --mesh "$sample_mesh" points.gpkg "$results/points.gpkg"

    : > ui.txt
    "$@" ui --no-browser >> ui.txt &
    server=$!
    for _ in {1..300}; do
        address=$(grep --only-matching --max-count 1 'http://127\.0\.0\.1:[0-9]*/[0-9a-f]*/' ui.txt) && break
        sleep 0.1
    done

    curl --fail --silent --show-error --noproxy '*' "$address" --output page.html "${address}app.js" --output app.js
    grep --quiet 'src="app.js"' page.html
    test -s app.js
    kill "$server"
    wait "$server"
    server=
}

echo "== The tool"
dotnet tool install Fineltra --tool-path tool --configfile nuget.config
unzip -p packages/Fineltra.[0-9]*.nupkg '*/THIRD-PARTY-NOTICES.txt' | grep --count '^Microsoft.Data.Sqlite ' > /dev/null
use by-tool tool/fineltra

echo "== The single file, with an empty environment"
mkdir alone home
cp packages/fineltra-*-linux-x64 alone/fineltra
use by-file env -i HOME="$work/home" PATH="$work/alone" fineltra
cmp "by-tool/${data##*/}" "by-file/${data##*/}"

echo "== The library"
dotnet new console --output vendor --no-restore --no-update-check
dotnet add vendor package Fineltra.Core
cat > vendor/Program.cs << 'END'
using Fineltra;

double[] east = [double.Parse(args[1])], north = [double.Parse(args[2])];
var mesh = Mesh.Load(args[0]);
var transform = new MeshTransform(mesh);
transform.Apply(east, north);
Console.WriteLine($"{east[0]:F3} {north[0]:F3}");
END

# A control point must land on its measured place.
IFS=';' read -r _ east north new_east new_north _ < <(sed -n 2p samples/Musterdorf_Passpunkte.csv)
LC_ALL=C dotnet run --project vendor -- "$sample_mesh" "$east" "$north" | diff <(echo "$new_east $new_north") -
test -s cache/fineltra.core/*/lib/*/Fineltra.Core.xml
unzip -l packages/Fineltra.Core.*.snupkg '*/Fineltra.Core.pdb' > /dev/null

echo "The tool, the Linux single file and the library work."
