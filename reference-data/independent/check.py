"""Recomputes the tables in this folder, and fails if a value is off by more than its stated accuracy."""

import argparse
import csv
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import su2
import toy_geodesic
import toy_naive
import toy_potential
from su2_potential import Theory

FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Entry:
    """A value of a table, and the way to compute it again. Its label is the cells that identify it."""

    label: str
    stored: float
    accuracy: float
    compute: Callable[[], float]


def rows(path: Path) -> Iterator[dict[str, str]]:
    """The rows of a table, without its comments."""
    return csv.DictReader(line for line in path.read_text("utf-8").splitlines() if not line.startswith("#"))


def accuracy_in_comment(path: Path) -> float:
    """The one accuracy that a table without a column for it states."""
    stated = re.search(r"^#.*(?:accuracy|Good to) (\de-\d+)", path.read_text("utf-8"), re.MULTILINE)
    if stated is None:
        raise ValueError(f"{path.name} states no accuracy.")
    return float(stated[1])


def toy_entries(path: Path) -> Iterator[Entry]:
    for row in rows(path):
        energy = {"naive": toy_naive.energy, "geodesic": toy_geodesic.energy}[row["kinetic"]]
        sector = {"symmetric": 1, "antisymmetric": -1}[row["sector"]]
        compute = partial(energy, float(row["step"]), int(row["l"]), sector)
        label = f"{row['kinetic']},{row['step']},{row['sector']},{row['l']}"
        yield Entry(label, float(row["energy"]), accuracy_in_comment(path), compute)


def potential_entries(path: Path) -> Iterator[Entry]:
    for row in rows(path):
        step, action = row.pop("step"), row.pop("action")
        corrected = {"primitive": False, "corrected": True}[action]
        for state, stored in row.items():
            compute = partial(toy_potential.value, state, float(step), corrected)
            yield Entry(f"{step},{action},{state}", float(stored), accuracy_in_comment(path), compute)


def su2_entries(variant: str, path: Path) -> Iterator[Entry]:
    for row in rows(path):
        compute = partial(su2.value, Theory(float(row["g"]), float(row["step"]), variant), row["state"])
        yield Entry(f"{row['g']},{row['step']},{row['state']}", float(row["value"]), float(row["accuracy"]), compute)


# How each table is read, and the pattern of the labels in its sample. Together the samples reach every method.
TABLES: dict[str, tuple[Callable[[Path], Iterator[Entry]], str]] = {
    "toy.csv": (toy_entries, r"naive,.*|geodesic,0\.1,.*"),
    "toy-potential.csv": (potential_entries, r".*"),
    "su2.csv": (partial(su2_entries, "minimal"), r"2\.0,0,(vacuum|e1)|2\.0,0\.6,(vacuum|A1\+|E\+|T2\+|A1-)"),
    "su2-corrected.csv": (partial(su2_entries, "corrected"), r"2\.0,0\.6,(vacuum|e1)"),
    "su2-sixth-order.csv": (partial(su2_entries, "extended"), r"2\.0,0,(vacuum|e1)"),
}


def agrees(table: str, entry: Entry) -> bool:
    """Recomputes a value, and prints how it compares."""
    computed = entry.compute()
    distance = abs(computed - entry.stored)
    is_close = distance <= entry.accuracy
    print(
        f"{'ok ' if is_close else 'OFF'} {table:19} {entry.label:30} stored {entry.stored:<13} "
        f"computed {computed:.12f}, off by {distance:.1e} of {entry.accuracy:.0e}",
        flush=True,
    )
    return is_close


def main() -> int:
    parser = argparse.ArgumentParser(prog=".ci/second-opinion", description=__doc__)
    parser.add_argument("--all", action="store_true", help="recompute every value, and not only a sample")
    parser.add_argument("tables", nargs="*", metavar="TABLE", help="such as toy.csv; by default every table")
    arguments = parser.parse_args()

    tables = arguments.tables or sorted({path.name for path in FOLDER.glob("*.csv")} | TABLES.keys())
    chosen: list[tuple[str, Entry]] = []
    for table in tables:
        if table not in TABLES:
            parser.error(f"nothing recomputes {table}. The tables are {', '.join(TABLES)}.")
        read, sample = TABLES[table]
        entries = [entry for entry in read(FOLDER / table) if arguments.all or re.fullmatch(sample, entry.label)]
        if not entries:
            parser.error(f"{table} has no value to recompute.")
        chosen += [(table, entry) for entry in entries]

    off = sum(not agrees(table, entry) for table, entry in chosen)
    print(f"{len(chosen)} values recomputed, {off} off by more than the stated accuracy")
    return 1 if off else 0


if __name__ == "__main__":
    sys.exit(main())
