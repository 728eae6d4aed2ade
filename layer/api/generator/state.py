"""The entries of [state]: stored fields, and computed answers."""

import re
from dataclasses import dataclass

from tables import Entry, Tables

C_TYPES = {"bool": "bool", "enable": "bool", "int": "GLint", "uint": "GLuint", "enum": "GLenum",
           "float": "float", "color": "float"}


@dataclass(frozen=True)
class ValueType:
    kind: str
    count: str  # empty for a scalar


@dataclass(frozen=True)
class Step:
    """One name in a field's path."""
    name: str
    type_name: str  # of the struct that it names, if it is not the last step
    count: str  # empty unless it is an array


@dataclass(frozen=True)
class Field:
    query: str  # may be empty
    is_consecutive: bool
    type: ValueType
    path: tuple[Step, ...]
    default: str
    groups: frozenset[str]
    dirty: str
    before: str  # may be empty

    @property
    def arrays(self) -> list[Step]:
        return [step for step in self.path if step.count]

    def access(self, indices: list[str]) -> str:
        """The path in C, with one index for each of its arrays."""
        remaining = iter(indices)
        return ".".join(f"{step.name}[{next(remaining)}]" if step.count else step.name
                        for step in self.path)


@dataclass(frozen=True)
class Computed:
    query: str
    consecutive: int
    type: ValueType | None  # None if `code` names a getter, and is not an expression
    code: str


def group_bit(group: str) -> str:
    return f"GL_{group.upper()}_BIT"


def is_client_group(group: str) -> bool:
    return group.startswith("client_")


def parse_type(entry: Entry, text: str) -> ValueType:
    kind, _, count = text.rstrip("]").partition("[")
    if kind not in C_TYPES:
        raise entry.error(f"the types are {', '.join(C_TYPES)}")
    return ValueType(kind, count)


def parse_step(entry: Entry, text: str) -> Step:
    parts = re.fullmatch(r"(\w+)(?::(\w+))?(?:\[(\w+)\])?", text)
    if not parts:
        raise entry.error(f"{text} cannot be part of a field")
    return Step(parts[1], parts[2] or parts[1], parts[3] or "")


def comma_list(text: str) -> list[str]:
    return [] if text == "-" else text.split(",")


def parse_field(entry: Entry) -> Field:
    columns = entry.text.split()
    before = columns.pop().removeprefix("before=") if columns[-1].startswith("before=") else ""
    if len(columns) != 6:
        raise entry.error("the columns are query, type, field, default, groups and dirty")
    query, type_text, path, default, group_text, dirty = columns
    groups = set(comma_list(group_text))
    if type_text == "enable" and groups:
        groups.add("enable")
    return Field(query.strip("-+"), query.endswith("+"), parse_type(entry, type_text),
                 tuple(parse_step(entry, step) for step in path.split(".")), default,
                 frozenset(groups), " | ".join(f"DIRTY_{bit}" for bit in comma_list(dirty)) or "0",
                 before)


def parse_state(entry: Entry) -> Field | Computed:
    parts = re.fullmatch(r"(\w+)(?:\+(\d+))?\s+(?:->|(\S+)\s+=)\s*(.*)", entry.text)
    if not parts:
        return parse_field(entry)
    value_type = parse_type(entry, parts[3]) if parts[3] else None
    return Computed(parts[1], int(parts[2] or 1), value_type, parts[4])


class State:
    def __init__(self, tables: Tables) -> None:
        entries = [parse_state(entry) for entry in tables.entries["state"]]
        self.fields = [entry for entry in entries if isinstance(entry, Field)]
        self.computed = [entry for entry in entries if isinstance(entry, Computed)]
        self.hooks = [entry.text.split() for entry in tables.entries["hooks"]]
