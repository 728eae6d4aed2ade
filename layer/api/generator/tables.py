"""Splits the table files into sections and entries. docs/tables.md describes the format."""

from dataclasses import dataclass
from pathlib import Path

SECTIONS = ("include", "commands", "state", "hooks", "extensions")


class TableError(Exception):
    pass


@dataclass
class Entry:
    text: str
    place: str

    def error(self, message: str) -> TableError:
        return TableError(f"{self.place}: {message}")


class Tables:
    def __init__(self, folder: Path) -> None:
        self.files = sorted(folder.glob("*.api"))
        self.entries: dict[str, list[Entry]] = {section: [] for section in SECTIONS}
        for path in self.files:
            self.read(path)

    def read(self, path: Path) -> None:
        section = None
        for number, line in enumerate(path.read_text().splitlines(), 1):
            entry = Entry(line.partition("#")[0].strip(), f"{path}:{number}")
            if not entry.text:
                continue
            if line.startswith("["):
                section = self.entries.get(entry.text.strip("[]"))
                if section is None:
                    raise entry.error(f"the sections are {', '.join(SECTIONS)}")
            elif section is None:
                raise entry.error("an entry must be in a section")
            elif line[0].isspace() and section:
                section[-1].text += " " + entry.text
            else:
                section.append(entry)

    @property
    def includes(self) -> list[str]:
        headers = {"gl/context/context.h", "gl/state/values.h"}
        headers |= {entry.text for entry in self.entries["include"]}
        return [f'#include "{header}"' for header in sorted(headers)]

    @property
    def extensions(self) -> list[str]:
        return [entry.text.split()[0] for entry in self.entries["extensions"]]
