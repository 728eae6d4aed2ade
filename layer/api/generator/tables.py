"""Splits the table files into sections and rows. docs/tables.md describes the format."""

from dataclasses import dataclass
from pathlib import Path

SECTIONS = ("include", "commands", "state", "hooks", "extensions")


class TableError(Exception):
    pass


@dataclass
class Row:
    text: str
    place: str

    def error(self, message: str) -> TableError:
        return TableError(f"{self.place}: {message}")


class Tables:
    def __init__(self, folder: Path) -> None:
        self.files = sorted(folder.glob("*.api"))
        self.rows: dict[str, list[Row]] = {section: [] for section in SECTIONS}
        for path in self.files:
            self.read(path)

    def read(self, path: Path) -> None:
        section = None
        for number, line in enumerate(path.read_text().splitlines(), 1):
            row = Row(line.partition("#")[0].strip(), f"{path}:{number}")
            if not row.text:
                continue
            if line.startswith("["):
                section = self.rows.get(row.text.strip("[]"))
                if section is None:
                    raise row.error(f"the sections are {', '.join(SECTIONS)}")
            elif section is None:
                raise row.error("a row must be in a section")
            elif line[0].isspace() and section:
                section[-1].text += " " + row.text
            else:
                section.append(row)

    @property
    def includes(self) -> list[str]:
        headers = {"gl/context/context.h", "gl/state/values.h"} | {row.text for row in self.rows["include"]}
        return [f'#include "{header}"' for header in sorted(headers)]

    @property
    def extensions(self) -> list[str]:
        return [row.text.split()[0] for row in self.rows["extensions"]]
