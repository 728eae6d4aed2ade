"""Lists, from gl.xml alone, the functions and state that the advertised version and extensions
promise. Usage: list_advertised.py GL_XML TABLES"""

import sys
from pathlib import Path
from typing import Iterable

from registry import Registry
from tables import Tables


def print_array(declaration: str, items: Iterable[str]) -> None:
    print(f"inline {declaration}[] = {{")
    print("".join(f"    {item},\n" for item in sorted(items)) + "};")


def main() -> None:
    registry = Registry(Path(sys.argv[1]))
    extensions = Tables(Path(sys.argv[2])).extensions
    functions = registry.required("command", extensions)
    state = registry.enum_groups(extensions)["GetPName"]
    print_array("const char *const ADVERTISED_FUNCTIONS", (f'"{name}"' for name in functions))
    print_array("const unsigned ADVERTISED_STATE", map(hex, state))


if __name__ == "__main__":
    main()
