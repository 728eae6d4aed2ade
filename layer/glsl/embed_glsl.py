#!/usr/bin/env python3
"""Write a GLSL file, with its includes and without its comments, as a C string."""
import argparse
import json
import pathlib
import re


def expand(path: pathlib.Path, read: set[pathlib.Path]) -> str:
    read.add(path)
    text = re.sub(r"/\*.*?\*/", " ", path.read_text(encoding="utf-8"), flags=re.S)
    return re.sub(r'^#include "(.+)"', lambda match: expand(path.parent / match[1], read), text,
                  flags=re.M)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("source", "output", "depfile"):
        parser.add_argument(name, type=pathlib.Path)
    args = parser.parse_args()

    read: set[pathlib.Path] = set()
    lines = [line.strip() for line in expand(args.source, read).splitlines()]
    args.output.write_text("".join(json.dumps(line + "\n") + "\n" for line in lines if line))
    inputs = " ".join(str(path).replace(" ", "\\ ") for path in sorted(read))
    args.depfile.write_text(f"{args.output}: {inputs}\n")


if __name__ == "__main__":
    main()
