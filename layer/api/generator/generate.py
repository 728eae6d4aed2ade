"""Expands the command and state tables into C. docs/tables.md describes them."""

import argparse
import sys
from pathlib import Path
from typing import Iterable, Iterator

import entry_points
import state_queries
import state_storage
from commands import exported_names, read_commands
from registry import Registry
from state import State
from tables import TableError, Tables


def write(path: Path, lines: Iterable[str]) -> None:
    """Leaves an unchanged file alone, so that the build need not recompile what includes it."""
    guard = ["#pragma once\n"] if path.suffix == ".h" else []
    text = "\n".join(["/* Generated from layer/api/tables/. Do not edit. */", *guard, *lines, ""])
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def extension_strings(tables: Tables) -> Iterator[str]:
    entries = sorted(entry.text.split() for entry in tables.entries["extensions"])
    short = [entry for entry in entries if "short" in entry]
    for name, chosen in (("gl_extensions", entries), ("gl_short_extensions", short)):
        yield f'const char {name}[] = ""'
        yield from (f'    "{entry[0]} "' for entry in chosen)
        yield "    ;\n"


def state_source(state: State, tables: Tables) -> Iterator[str]:
    yield '#include "gl/state/table.h"'
    yield from tables.includes
    yield ""
    yield from state_storage.source(state)
    yield from state_queries.source(state)
    yield from extension_strings(tables)


def generate(registry: Registry, folder: Path, output: Path) -> None:
    tables = Tables(folder)
    by_name = read_commands(tables, registry)
    commands = list(by_name.values())
    exported = exported_names(by_name, tables, registry)
    state = State(tables)

    write(output / "commands.h", entry_points.prototypes(commands))
    write(output / "entry_points.c", entry_points.source(commands, exported, tables))
    write(output / "state.h", state_storage.header(state))
    write(output / "state.c", state_source(state, tables))

    # The folder's own time changes when a table is added.
    inputs = [folder, *tables.files, *Path(__file__).parent.glob("*.py")]
    paths = " ".join(str(path).replace(" ", "\\ ") for path in inputs)
    (output / "tables.d").write_text(f"{output / 'commands.h'}: {paths}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("registry", type=Path, help="Khronos' gl.xml")
    parser.add_argument("tables", type=Path, help="the folder of .api files")
    parser.add_argument("output", type=Path, help="the folder to write to")
    arguments = parser.parse_args()
    try:
        generate(Registry(arguments.registry), arguments.tables, arguments.output)
    except TableError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
