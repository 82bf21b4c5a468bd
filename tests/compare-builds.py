#!/usr/bin/env python3
"""Runs two builds of fineltra on a folder of real data, and prints where their answers differ. The exit code is 1 if any do.

A case is a row of runs in one folder. The old build plays it first, and its answers decide what is run next: which meshes touch
the data, and which layers must be left. The new build then repeats those runs in the same folder, so both see the same paths.
"""

import argparse
import difflib
import fcntl
import gzip
import hashlib
import itertools
import json
import math
import os
import pickle
import re
import shutil
import subprocess
import sys
import time
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

REPOSITORY = Path(__file__).resolve().parent.parent
MESH_ENDINGS = {".bin", ".dat", ".ftm", ".json"}
LIST_ENDINGS = {".csv", ".koo", ".xlsx"}
NO_DATA_ENDINGS = {".md", ".cpg", ".dbf", ".prj", ".shx", ".tfw"}
STYLES = (("--json",), ("--lang", "en"), ("--lang", "de"))
WIDE_MESH = "wide.json"
SWISS_MESH = "swiss.json"
SECONDS_FOR_A_RUN = 600


# Running a program


@dataclass(frozen=True)
class Run:
    arguments: tuple[str, ...]
    exit_code: int
    output: bytes
    errors: bytes
    files: dict[str, bytes | None]
    """What the run made or changed, by its path in the case's folder. A folder's path ends in a slash. None is what it removed."""

    @property
    def answer(self) -> Any:
        """Only for a run with --json."""
        return json.loads(self.output)


class Player:
    """Runs one program in the folder of one case, and keeps its answers."""

    def __init__(self, program: Path, folder: Path) -> None:
        self.runs: list[Run] = []
        self._program = program
        self._folder = folder
        self._stamps = self._look()
        self._turns: dict[str, int] = {}

    def run(self, *arguments: str) -> Run:
        surroundings = {name: value for name, value in os.environ.items() if not name.startswith("FINELTRA_")} | {"LC_ALL": "C.UTF-8"}
        done = subprocess.run(
            [self._program, *arguments], cwd=self._folder, env=surroundings, stdin=subprocess.DEVNULL, capture_output=True, timeout=SECONDS_FOR_A_RUN
        )
        before, self._stamps = self._stamps, self._look()
        files: dict[str, bytes | None] = {name: None for name in before if name not in self._stamps}
        for name, stamp in self._stamps.items():
            if stamp != before.get(name):
                files[name] = b"" if name.endswith("/") else (self._folder / name).read_bytes()

        self.runs.append(Run(arguments, done.returncode, done.stdout, done.stderr, files))
        return self.runs[-1]

    def show(self, *arguments: str) -> Run:
        """Runs it as JSON, in English or in German, in turns."""
        return self.run(*arguments, *STYLES[self.turn("style", len(STYLES))])

    def turn(self, what: str, choices: int) -> int:
        """Counts round. Each case starts at a place of its own, so that the cases together have every combination."""
        self._turns[what] = self._turns.get(what, zlib.crc32(f"{what} {self._folder.name}".encode())) + 1
        return self._turns[what] % choices

    def new_name(self, ending: str) -> str:
        return f"{len(self.runs) + 1}{ending}"

    def documents(self) -> tuple[str, ...]:
        return ("--report", self.new_name("-report.html"), "--protocol", self.new_name("-protocol.csv"))

    def _look(self) -> dict[str, tuple[int, ...]]:
        stamps: dict[str, tuple[int, ...]] = {}
        for path in self._folder.rglob("*"):
            name, status = path.relative_to(self._folder).as_posix(), path.stat()
            if path.is_dir():
                stamps[name + "/"] = ()
            else:
                stamps[name] = (status.st_ino, status.st_size, status.st_ctime_ns)
        return stamps


@dataclass(frozen=True)
class Case:
    name: str
    play: Callable[[Player], None]
    unpack: Path | None = None
    """A zip whose content the case finds in its folder, under "unpacked"."""


def write_meshes(folder: Path) -> None:
    """One mesh for data in local or foreign coordinates, whose triangles grow tenfold with each step from the origin. One over all of LV95."""
    steps = [10.0**power for power in range(1, 8)]
    lines = [-step for step in reversed(steps)] + [0.0] + steps
    write_grid(folder / WIDE_MESH, lines, lines)
    write_grid(folder / SWISS_MESH, [2_450_000.0 + 30_000 * step for step in range(15)], [1_030_000.0 + 30_000 * step for step in range(11)])


def write_grid(path: Path, easts: list[float], norths: list[float]) -> None:
    """A mesh with invented shifts, as PROJ's JSON."""
    count = len(easts)
    vertices = [
        [east, north, round(east + 0.3 + 0.05 * math.sin(3 * row + column), 3), round(north - 0.2 + 0.05 * math.cos(row + 2 * column), 3)]
        for row, north in enumerate(norths)
        for column, east in enumerate(easts)
    ]
    corners = [row * count + column for row in range(len(norths) - 1) for column in range(count - 1)]
    triangles = [triangle for at in corners for triangle in ([at, at + 1, at + count + 1], [at, at + count + 1, at + count])]
    mesh = {
        "file_type": "triangulation_file",
        "format_version": "1.0",
        "transformed_components": ["horizontal"],
        "vertices_columns": ["source_x", "source_y", "target_x", "target_y"],
        "triangles_columns": ["idx_vertex1", "idx_vertex2", "idx_vertex3"],
        "vertices": vertices,
        "triangles": triangles,
    }
    path.write_text(json.dumps(mesh))


class Bench:
    """The folder in which the cases are played, and the cache of the old build's answers."""

    def __init__(self, folder: Path, old: Path, data: Path) -> None:
        self._folder = folder
        self._old = old
        (folder / "cache").mkdir(parents=True, exist_ok=True)
        self._lock = (folder / "lock").open("w")
        try:
            fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            sys.exit(f"Another comparison is at work in {folder}. Wait for it, or give another --work.")

        # The program is only a starter: its code is in the files beside it.
        files = [path for path in (*old.parent.iterdir(), *data.rglob("*")) if path.is_file()]
        stamps = sorted((str(path), path.stat().st_size, path.stat().st_mtime_ns) for path in files)
        self._key = hashlib.sha256(repr((str(old), str(folder), stamps)).encode() + Path(__file__).read_bytes()).hexdigest()

    def old_runs(self, case: Case) -> list[Run]:
        cached = self._folder / "cache" / f"{self._folder_name(case)}.gz"
        if cached.exists():
            with gzip.open(cached) as stored:
                if pickle.load(stored) == self._key:
                    kept: list[Run] = pickle.load(stored)
                    return kept

        runs = self._play(self._old, case, case.play)
        partial_file = cached.with_suffix(".partial")
        partial_file.write_bytes(gzip.compress(pickle.dumps(self._key) + pickle.dumps(runs), compresslevel=1))
        partial_file.replace(cached)
        return runs

    def repeat(self, program: Path, case: Case, runs: list[Run]) -> list[Run]:
        def play(player: Player) -> None:
            for run in runs:
                player.run(*run.arguments)

        return self._play(program, case, play)

    def _play(self, program: Path, case: Case, play: Callable[[Player], None]) -> list[Run]:
        folder = self._folder / "cases" / self._folder_name(case)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        write_meshes(folder)
        if case.unpack is not None:
            with zipfile.ZipFile(case.unpack) as archive:
                archive.extractall(folder / "unpacked")

        player = Player(program, folder)
        play(player)
        shutil.rmtree(folder)
        return player.runs

    @staticmethod
    def _folder_name(case: Case) -> str:
        return re.sub(r"[^\w.-]", "+", case.name)


# The cases


@dataclass(frozen=True)
class Mesh:
    path: Path
    is_sound: bool
    frames: tuple[str | None, str | None]
    extent: Sequence[float]
    """West, south, east, north. Empty if the check does not give it."""

    @property
    def changes_frame(self) -> bool:
        return self.frames[0] != self.frames[1]

    @property
    def area(self) -> float:
        west, south, east, north = self.extent
        return (east - west) * (north - south)

    def overlaps(self, extent: Sequence[float]) -> bool:
        west, south, east, north = extent
        return west <= self.extent[2] and self.extent[0] <= east and south <= self.extent[3] and self.extent[1] <= north


def regions_of(meshes: list[Mesh]) -> list[list[Mesh]]:
    """The sound meshes, grouped by the ground that they cover. The widest is the first of its region, and changes of frame come first."""
    regions: list[list[Mesh]] = []
    for mesh in sorted((mesh for mesh in meshes if mesh.is_sound), key=lambda mesh: (not mesh.changes_frame, -mesh.area, mesh.path)):
        region = next((region for region in regions if region[0].frames == mesh.frames and region[0].overlaps(mesh.extent)), None)
        if region is None:
            regions.append([mesh])
        else:
            region.append(mesh)
    return regions


@dataclass(frozen=True)
class Way:
    """A call that moves some data."""

    meshes: tuple[str, ...]
    inverse: bool = False
    options: tuple[str, ...] = ()
    again: bool = False

    @property
    def verify(self) -> tuple[str, ...]:
        meshes = (word for mesh in self.meshes for word in ("--mesh", mesh))
        return ("verify", *meshes, *(["--inverse"] if self.inverse else []), *self.options)

    @property
    def transform(self) -> tuple[str, ...]:
        return ("transform", *self.verify[1:], *(["--again"] if self.again else []))

    def adding(self, *options: str) -> "Way":
        return replace(self, options=self.options + options)

    def ending_with(self, mesh: Mesh) -> "Way":
        return replace(self, meshes=(*self.meshes[:-1], str(mesh.path)))


class DataTour:
    """Takes one file, folder or zip through every mesh that touches it."""

    MOST_ATTEMPTS = 5

    def __init__(self, player: Player, data: str) -> None:
        self._player = player
        self._data = data
        self._ending = Path(data).suffix
        self._immovable: tuple[str, ...] = ()
        self._extents: dict[str | None, list[float]] = {}
        self._has_shown_refusal = player.turn("refusal", 2) == 0

    def play(self, regions: list[list[Mesh]]) -> None:
        found: list[tuple[Way, list[Mesh]]] = []
        frame_change: tuple[str, ...] = ()
        for region in regions:
            first = region[0]
            if not self._is_worth_trying(first, [touching[0] for _, touching in found]):
                continue

            # Data in the old frame reach a local mesh only through the change of frame.
            way = self._find_way(Way((*frame_change, str(first.path))), first)
            if first.changes_frame and way is not None:
                frame_change = way.meshes
            elif first.changes_frame:
                way = self._find_way(Way((str(first.path),), inverse=True), None)

            if way is not None:
                found.append((way, region))

            # A folder's files have their own cases, and each further mesh would move them all once more.
            if found and not self._ending:
                break

        if not found and (way := self._find_way(Way((WIDE_MESH,)), None)) is not None:
            found.append((way, []))

        for way, region in found:
            self._tour_region(way, region)

        if found:
            self._vary(found[-1][0])

    def _is_worth_trying(self, mesh: Mesh, touching: list[Mesh]) -> bool:
        """Spares the runs that would only be one more refusal of the same kind."""
        frame = mesh.frames[0]
        if frame in self._extents:
            return mesh.overlaps(self._extents[frame])
        return not touching or any(frame in other.frames for other in touching)

    def _find_way(self, way: Way, last: Mesh | None) -> Way | None:
        """Follows the remedies of a refusal until the run passes. None if it does not, or if the last mesh moves nothing."""
        way = way.adding(*self._immovable)
        for _ in range(self.MOST_ATTEMPTS):
            run = self._player.run(*way.transform, self._data, self._new_result(), "--json")
            if run.exit_code == 0:
                return way if run.answer["steps"][-1]["inside"] > 0 else None

            if not self._has_shown_refusal:
                self._has_shown_refusal = True
                self._player.run(*way.transform, self._data, self._new_result(), *STYLES[1 + self._player.turn("language", 2)])

            reasons = [found for found in run.answer["diagnostics"] if found["severity"] == "error" or found["code"] == "delivery.stopped"]
            cover = re.search(r"They cover (\S+) (\S+) – (\S+) (\S+),", reasons[0]["message"])
            if cover and last is not None and len(reasons) == 1:
                self._extents[last.frames[0]] = [float(number) for number in cover.groups()]

            remedied = self._remedied(way, reasons)
            if remedied == way:
                break
            way = remedied
        return None

    def _remedied(self, way: Way, reasons: list[Any]) -> Way:
        """It reads the English remedies, since the old build may have nothing else."""
        for reason in reasons:
            remedy = reason["remedy"] or ""
            leave = re.search(r'--leave (?:and its type \()?"(.+?)"', remedy)
            columns = re.search(r"To move them all, add (.+)\.$", remedy)
            if leave and leave[1] not in way.options:
                way = way.adding("--leave", leave[1])
                self._immovable += () if reason["code"] == "delivery.stopped" else ("--leave", leave[1])
            elif columns and reason["file"] == self._data:
                way = way.adding(*columns[1].split())
            elif "--outside keep" in remedy and "--outside" not in way.options:
                way = way.adding("--outside", "keep")
            elif "add --again" in remedy:
                way = replace(way, again=True)
        return way

    def _tour_region(self, way: Way, region: list[Mesh]) -> None:
        """There and back by the first mesh, and there by each other. The way back uses the first mesh in its other formats, if it has any."""
        result = self._with_documents(way)
        back = replace(way, inverse=not way.inverse)
        twins = [back.ending_with(mesh) for mesh in region[1:] if mesh.path.stem == region[0].path.stem] or [back]
        turn, restored = self._player.turn("twin", len(twins)), self._new_result()
        if self._player.show(*twins[turn].transform, result, restored).exit_code == 0:
            self._player.show(*twins[turn - 1].verify, result, restored)

        for mesh in region[1:]:
            if mesh.path.stem != region[0].path.stem:
                self._with_documents(way.ending_with(mesh))

    def _with_documents(self, way: Way) -> str:
        result = self._new_result()
        if self._player.show(*way.transform, self._data, result, *self._player.documents()).exit_code == 0:
            self._player.show(*way.verify, self._data, result, *self._player.documents())
        return result

    def _vary(self, way: Way) -> None:
        """One of the rarer options, and a verify that must fail."""
        player = self._player
        variants = (
            way.adding("--densify", "--tolerance-mm", "0.1"),
            way.adding("--decimals", "2"),
            way.adding("--before", "similarity:0.02,-0.01,0.000001,0.01"),
            way.adding("--leave", "*n"),
            way.adding("--densify"),
            replace(way, meshes=(WIDE_MESH, WIDE_MESH), again=True) if WIDE_MESH in way.meshes else replace(way, meshes=(*way.meshes, SWISS_MESH)),
        )
        variant = variants[player.turn("variant", len(variants))]
        result = self._new_result()
        is_moved = player.show(*variant.transform, self._data, result).exit_code == 0
        if is_moved:
            player.show(*variant.verify, self._data, result)

        failure = player.turn("failure", 3)
        if failure == 0 and is_moved:
            player.show(*variant.verify, result, self._data, *player.documents())
        elif failure == 1 and is_moved:
            player.show(*way.adding("--before", "translation:0.05,0").verify, self._data, result)
        else:
            player.show(*way.verify, self._data, self._data, *player.documents())

        if player.turn("last", 2) == 0:
            player.show(*way.transform, "--dry-run", self._data, self._new_result(), *player.documents())
        elif is_moved:
            player.show(*way.transform, result, self._new_result())

    def _new_result(self) -> str:
        return self._player.new_name(self._ending)


def play_data(data: str, regions: list[list[Mesh]], player: Player) -> None:
    DataTour(player, data).play(regions)


def play_geojson(mesh: Mesh, regions: list[list[Mesh]], player: Player) -> None:
    """A mesh's triangles serve as data, since the folder may have no GeoJSON."""
    player.run("mesh", "convert", str(mesh.path), "triangles.geojson")
    play_data("triangles.geojson", regions, player)


def play_mesh(mesh: Mesh, neighbour: Mesh | None, player: Player) -> None:
    path = str(mesh.path)
    player.show("mesh", "check", path, "--report", "check.html", "--geojson", "places.geojson")
    player.show("mesh", "check", "--strict", path)
    player.show("mesh", "distortion", path, "--out", ("distortion.csv", "distortion.geojson")[player.turn("table", 2)])
    endings = (".dat", ".bin", ".json", ".geojson", ".ftm")
    for _ in range(2):
        player.show("mesh", "convert", path, player.new_name(endings[player.turn("ending", len(endings))]), "--renumber")

    west, south, east, north = mesh.extent or (0, 0, 0, 0)
    middle = (f"{(west + east) / 2:.3f}", f"{(south + north) / 2:.3f}")
    player.show("point", "--mesh", path, *middle)
    player.show("point", "--mesh", path, "--inverse", "--decimals", "3", *middle)
    player.show("point", "--mesh", path, f"{east + 100:.3f}", f"{north + 100:.3f}")
    if mesh.path.suffix == ".dat":
        player.show("mesh", "test", path, "--leave-one-out", "--tolerance", "0.2")
    if neighbour is not None:
        player.show("mesh", "diff", str(neighbour.path), path, "--geojson", "changes.geojson")


def play_pairs(path: Path, others: list[Path], player: Player) -> None:
    """Tries a list as pairs of positions: alone, and with a list whose name starts alike for the new positions."""
    seconds = [("--new", str(other)) for other in others if other.name.startswith(path.stem + "_")]
    pairs = next(((str(path), *second) for second in [(), *seconds] if player.show("fit", str(path), *second).exit_code == 0), None)
    if pairs is None:
        return

    player.show("fit", *pairs, "--model", "affine", "--robust")
    player.show("fit", *pairs, "--model", "translation")
    name = ("--bfs", "2578", "--firm", "TST", "--area", "Test", "--date", "2021-05-15")
    player.show("mesh", "build", *pairs, *name)
    for built in player.show("mesh", "build", *pairs, *name, "--buffer", "200", "--overwrite").files:
        player.show("mesh", "check", "--strict", built, "--report", "check.html")
        player.show("mesh", "test", built, *pairs)
        player.show("mesh", "test", built, "--leave-one-out")


def play_calls(player: Player) -> None:
    for language in ("en", "de"):
        for call in (("--help",), ("transform", "--help"), ("mesh", "build", "--help"), ("transform", "--mesh", WIDE_MESH), ("point", "--no-such")):
            player.run(*call, "--lang", language)
    player.run("point", "--mesh", WIDE_MESH, "1", "2", "--lang", "xx")
    player.run("transform", "--mesh", WIDE_MESH, "missing.csv", "result.csv", "--json")


def play_survey(paths: list[Path], player: Player) -> None:
    for path in paths:
        player.run("mesh", "check", str(path), "--json")


def walk(folder: Path) -> Iterator[Path]:
    """Files and folders. A geodatabase is not entered."""
    for path in sorted(folder.iterdir()):
        yield path
        if path.is_dir() and path.suffix != ".gdb":
            yield from walk(path)


def geodatabases_in(path: Path) -> list[str]:
    with zipfile.ZipFile(path) as archive:
        return sorted({name[: name.index(".gdb/") + len(".gdb")] for name in archive.namelist() if ".gdb/" in name})


def cases_of(data: Path, bench: Bench) -> list[Case]:
    paths = list(walk(data))
    mesh_paths = [path for path in paths if path.suffix in MESH_ENDINGS]
    survey = Case("survey", partial(play_survey, mesh_paths))
    meshes = [
        Mesh(path, run.exit_code == 0, (run.answer.get("fromFrame"), run.answer.get("toFrame")), run.answer.get("extent", ()))
        for path, run in zip(mesh_paths, bench.old_runs(survey))
    ]
    regions = regions_of(meshes)
    neighbours = {later.path: earlier for region in regions for earlier, later in itertools.pairwise(region)}
    lists = [path for path in paths if path.suffix in LIST_ENDINGS and path.stat().st_size < 100_000]

    cases: list[Case] = []
    for path in sorted(paths, key=size_of, reverse=True):  # The long cases first, so that none is left to run alone at the end.
        name = path.relative_to(data).as_posix()
        if path.suffix not in MESH_ENDINGS | NO_DATA_ENDINGS:
            cases.append(Case(f"data {name}", partial(play_data, str(path), regions)))
        for inner in geodatabases_in(path) if path.suffix == ".zip" else []:
            cases.append(Case(f"data {name}/{inner}", partial(play_data, f"unpacked/{inner}", regions), unpack=path))

    cases += [Case(f"mesh {mesh.path.relative_to(data).as_posix()}", partial(play_mesh, mesh, neighbours.get(mesh.path))) for mesh in meshes]
    cases += [Case(f"pairs {path.relative_to(data).as_posix()}", partial(play_pairs, path, lists)) for path in lists]
    local = [region[0] for region in regions if len(region) > 1 and not region[0].changes_frame]
    cases += [Case("data triangles.geojson", partial(play_geojson, mesh, regions)) for mesh in local[-1:]]
    return [*cases, Case("calls", play_calls), survey]


def size_of(path: Path) -> int:
    return sum(map(size_of, path.iterdir())) if path.is_dir() else path.stat().st_size


# Comparing the answers


@dataclass
class Comparison:
    runs: int = 0
    passed_runs: int = 0
    differences: list[str] = field(default_factory=list)
    added_fields: set[str] = field(default_factory=set)

    # The time in a report's head, in English and in German.
    REPORT_TIME = re.compile(rb"(?:\d+ \w+ |\d\d\.\d\d\.)\d{4}, \d\d:\d\d UTC")
    MOST_LINES = 12

    def add(self, case: Case, old: Run, new: Run) -> None:
        self.runs += 1
        self.passed_runs += old.exit_code == 0
        found = [] if old.exit_code == new.exit_code else [f"exit code: {old.exit_code}, now {new.exit_code}"]
        found += self._compare("standard output", old.output, new.output, is_json="--json" in old.arguments)
        found += self._compare("standard error", old.errors, new.errors, is_json=False)
        for name in sorted(old.files.keys() | new.files.keys()):
            before, after = old.files.get(name), new.files.get(name)
            if before is not None and after is not None:
                found += self._compare(name, before, after, is_json=name.endswith(".fineltra.json"))
            elif before != after or (name in old.files) != (name in new.files):
                found.append(f"{name}: {self._fate(old, name)}, now {self._fate(new, name)}")

        if found:
            self.differences.append("\n  ".join([f"DIFFERENT in {case.name}: fineltra {' '.join(old.arguments)}", *found]))

    @staticmethod
    def _fate(run: Run, name: str) -> str:
        return "not written" if name not in run.files else "removed" if run.files[name] is None else "written"

    def _compare(self, name: str, old: bytes, new: bytes, is_json: bool) -> list[str]:
        if is_json:
            old, new = self._without_time_and_additions(old, new)
        elif name.endswith(".html"):
            old, new = self.REPORT_TIME.sub(b"TIME", old), self.REPORT_TIME.sub(b"TIME", new)

        if old == new:
            return []

        at = next((at for at, (one, other) in enumerate(zip(old, new)) if one != other), min(len(old), len(new)))
        head = f"{name}: from byte {at} on; {len(old)} bytes, now {len(new)}"
        if b"\0" in old or b"\0" in new:
            return [head]

        # From shortly before the first difference only, since a line may have megabytes and a file a million lines.
        start = max(old.rfind(b"\n", 0, at) + 1, at - 100)
        old_lines, new_lines = (text[start : start + 4000].decode(errors="replace").splitlines() for text in (old, new))
        changes = [line for line in difflib.unified_diff(old_lines, new_lines, n=0, lineterm="") if not line.startswith("@@")][2:]
        return [head, *("  " + line[:240] for line in changes[: self.MOST_LINES])]

    def _without_time_and_additions(self, old: bytes, new: bytes) -> tuple[bytes, bytes]:
        """Numbers keep their digits, and fields their order. What is no JSON stays as it is."""

        def as_written(number: str) -> str:
            return f"number {number}"

        try:
            before, after = (json.loads(text, parse_float=as_written, parse_int=as_written) for text in (old, new))
        except ValueError:
            return old, new

        for answer in (before, after):
            if isinstance(answer, dict) and isinstance(answer.get("time"), str):
                answer["time"] = re.sub(r"\d", "0", answer["time"])

        self._drop_additions(before, after, "")
        return json.dumps(before, indent=1, ensure_ascii=False).encode(), json.dumps(after, indent=1, ensure_ascii=False).encode()

    def _drop_additions(self, old: Any, new: Any, path: str) -> None:
        if isinstance(old, dict) and isinstance(new, dict):
            for name in list(new):
                if name in old:
                    self._drop_additions(old[name], new[name], f"{path}.{name}")
                else:
                    self.added_fields.add(f"{path}.{name}"[1:])
                    del new[name]
        elif isinstance(old, list) and isinstance(new, list):
            for one, other in zip(old, new):
                self._drop_additions(one, other, path + "[]")


def program_path(text: str) -> Path:
    found = shutil.which(text)
    if found is None:
        raise argparse.ArgumentTypeError(f"{text} is no program")
    return Path(found).resolve()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("old", type=program_path, help="the fineltra program from before a change")
    parser.add_argument("new", type=program_path, help="the one from after it")
    parser.add_argument("data", type=Path, nargs="?", default=REPOSITORY.parent / "shared" / "data", help="default: ../shared/data")
    parser.add_argument("--only", metavar="PATTERN", type=re.compile, default="", help="only the cases whose name holds this regular expression")
    parser.add_argument("--jobs", metavar="N", type=int, default=os.cpu_count(), help="so many cases at a time; default: one for each core")
    parser.add_argument("--work", metavar="FOLDER", type=Path, default=REPOSITORY / "artifacts" / "compare-builds", help="for the runs and the cache")
    parser.add_argument("--verbose", action="store_true", help="show every run with the old build's exit code")
    options = parser.parse_args()
    if not options.data.is_dir():
        parser.error(f"{options.data} is no folder")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")

    started = time.monotonic()
    data = options.data.resolve()
    bench = Bench(options.work.resolve(), options.old, data)
    cases = [case for case in cases_of(data, bench) if options.only.search(case.name)]
    if not cases:
        parser.error(f"no case has {options.only.pattern} in its name")

    def compare(case: Case) -> Comparison:
        comparison = Comparison()
        old_runs = bench.old_runs(case)
        for old, new in zip(old_runs, bench.repeat(options.new, case, old_runs), strict=True):
            comparison.add(case, old, new)

        shown = [f"  {run.exit_code}  {' '.join(run.arguments)}".replace(f"{data}/", "") for run in old_runs if options.verbose]
        print("\n".join([f"{case.name}: {comparison.runs} runs, {len(comparison.differences)} differ", *shown, *comparison.differences]), flush=True)
        return comparison

    with ThreadPoolExecutor(options.jobs) as pool:
        comparisons = list(pool.map(compare, cases))

    added = sorted({name for comparison in comparisons for name in comparison.added_fields})
    runs = sum(comparison.runs for comparison in comparisons)
    passed = sum(comparison.passed_runs for comparison in comparisons)
    different = sum(len(comparison.differences) for comparison in comparisons)
    spent = os.times()
    print(f"\nJSON fields that only the new build has: {', '.join(added) or 'none'}")
    print(f"{runs} runs of each build in {len(cases)} cases; {passed} end with exit code 0, the others are refusals and failed checks.")
    print(f"{time.monotonic() - started:.0f} s, and {spent.children_user + spent.children_system:.0f} s of processor time in the programs.")
    print(f"Runs that differ: {different}.")
    return 1 if different else 0


if __name__ == "__main__":
    sys.exit(main())
