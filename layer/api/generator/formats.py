"""Expands tables/formats.txt into the arrays that gl/pixel/format.h declares.

Usage: formats.py TABLE OUTPUT.c OUTPUT.h
"""

import sys
from pathlib import Path
from typing import Callable

Entry = list[str]
Sections = dict[str, list[Entry]]

NOTICE = "/* Made by formats.py from tables/formats.txt. */"
ELEMENT_SIZES = {"bit": 1, "u8": 1, "s8": 1, "u16": 2, "s16": 2, "u32": 4, "s32": 4,
                 "f16": 2, "f32": 4}
USES = {"t": "FORMAT_FOR_TEXTURES", "r": "FORMAT_FOR_TARGETS", "c": "FORMAT_FOR_COPIES"}


def read_sections(path: Path) -> Sections:
    sections: Sections = {}
    entries: list[Entry] = []
    for line in path.read_text().splitlines():
        words = line.partition("#")[0].split()
        if words and words[0].startswith("["):
            entries = sections.setdefault(words[0].strip("[]"), [])
        elif words:
            entries.append(words)
    return sections


def gl_name(name: str) -> str:
    if name.isdigit():
        return name
    return "GL_NONE" if name.islower() else f"GL_{name}"


def entry_address(sections: Sections, section: str, name: str) -> str:
    if name == "-":
        return "NULL"
    return f"&{section}[{[entry[0] for entry in sections[section]].index(name)}]"


def pixel_format(_: Sections, entry: Entry) -> list[str]:
    name, kind, components = entry
    channels = ", ".join(f"CHANNEL_{letter.upper()}" for letter in components)
    return [gl_name(name), f"PIXELS_{kind.upper()}", str(len(components)), f"{{{channels}}}"]


def pixel_type(_: Sections, entry: Entry) -> list[str]:
    name, element, *fields = entry
    listed = ", ".join(f"{{{field.replace('@', ', ')}}}" for field in fields or ["0@0"])
    return [gl_name(name), f"ELEMENT_{element.upper()}", str(ELEMENT_SIZES[element]),
            str(len(fields)), f"{{{listed}}}"]


def storage(sections: Sections, entry: Entry) -> list[str]:
    _, device, bits, format_name, type_name, fallback, target = entry
    return [f"GPU_FORMAT_{device}", bits,
            entry_address(sections, "pixel_formats", format_name),
            entry_address(sections, "pixel_types", type_name),
            entry_address(sections, "storages", fallback),
            entry_address(sections, "storages", target)]


def internal_format(sections: Sections, entry: Entry) -> list[str]:
    name, base, stored, uses, compression = (entry + ["none"])[:5]
    is_generic = compression == "generic"  # stored plain, so it reports its base format
    return [gl_name(name), gl_name(base if is_generic else name), gl_name(base),
            entry_address(sections, "storages", stored),
            " | ".join(USES[letter] for letter in uses),
            "S3TC_NONE" if is_generic else f"S3TC_{compression.upper()}"]


EXPANDERS: dict[str, Callable[[Sections, Entry], list[str]]] = {
    "pixel_formats": pixel_format,
    "pixel_types": pixel_type,
    "storages": storage,
    "internal_formats": internal_format,
}


def source(sections: Sections) -> list[str]:
    lines = [NOTICE, '#include "gl/pixel/format.h"']
    for section, expand in EXPANDERS.items():
        lines += ["", f"const struct {expand.__name__} {section}[] = {{"]
        lines += [f"    {{{', '.join(expand(sections, entry))}}}," for entry in sections[section]]
        lines += ["};"]
    return lines


def header(sections: Sections) -> list[str]:
    lines = [NOTICE, "#pragma once", "", "enum {"]
    lines += [f"    {expand.__name__.upper()}_COUNT = {len(sections[section])},"
              for section, expand in EXPANDERS.items()]
    lines += [f"    STORAGE_{entry[0].upper()} = {index},"
              for index, entry in enumerate(sections["storages"])]
    return lines + ["};"]


def main() -> None:
    table, source_path, header_path = map(Path, sys.argv[1:])
    sections = read_sections(table)
    source_path.write_text("\n".join(source(sections)) + "\n")
    header_path.write_text("\n".join(header(sections)) + "\n")


if __name__ == "__main__":
    main()
