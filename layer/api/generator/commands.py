"""The entries of [commands], expanded to one Command for each function."""

import itertools
import re
from dataclasses import dataclass
from typing import Iterator

from registry import Parameter, Registry, Signature
from tables import Entry, Tables

FLAGS = {"list", "custom", "inside", "unlocked", "local", "window"}
VALUE_TYPES = {"GLboolean": "VALUE_BOOLEAN", "GLint": "VALUE_INT", "GLuint": "VALUE_INT",
               "GLint64": "VALUE_INT64", "GLfloat": "VALUE_FLOAT", "GLdouble": "VALUE_DOUBLE"}
LENGTH = re.compile(r"(\w+)\[([^]]*)\]")
WORD = re.compile(r"\$(\d|[a-z]+)")
VENDOR = re.compile(r"(ARB|EXT|KHR|NV|ATI|MESA|SGIS|APPLE)$")


@dataclass(frozen=True)
class Command:
    signature: Signature
    flags: frozenset[str]
    lengths: dict[str, str]
    callee: str
    arguments: str
    has_own_function: bool  # the callee is named after it, and takes just its parameters

    @property
    def name(self) -> str:
        return self.signature.name

    @property
    def forwards(self) -> bool:
        """Whether the callee is another command."""
        return not self.callee.startswith("gl_")

    @property
    def save_function(self) -> str:
        return "gl_save_" + self.callee.removeprefix("gl_")


def snake_case(name: str) -> str:
    """glTexImage2D gives tex_image_2d, and glUniformMatrix2x3fv gives uniform_matrix_2x3fv."""
    stem, *vendor = filter(None, VENDOR.split(name[2:]))
    words = re.findall(r"\dx\d[a-z]*|\d+[A-Z]?[a-z]*|[A-Z][a-z]*", stem)
    return "_".join(words + vendor).lower()


def expand_braces(pattern: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each name, with what each pair of braces matched."""
    parts = re.split(r"\{(.*?)\}", pattern)
    for choice in itertools.product(*(group.split(",") for group in parts[1::2])):
        yield "".join(a + b for a, b in zip(parts[::2], choice + ("",))), choice


def components(signature: Signature) -> list[str]:
    digit = re.search(r"(\d)N?u?[bdfis]v?$", VENDOR.sub("", signature.name))
    count = int(digit[1]) if digit else 1
    last = signature.parameters[-1]
    if last.is_pointer:
        return [f"{last.name}[{i}]" for i in range(count)]
    return [parameter.name for parameter in signature.parameters[-count:]]


def as_floats(signature: Signature, normalized: bool) -> str:
    kind = signature.parameters[-1].element.removeprefix("GL")
    is_integer = kind not in ("float", "double")
    convert = f"gl_normalize_{kind}" if normalized and is_integer else "(float)"
    given = [f"{convert}({component})" for component in components(signature)]
    return ", ".join(given + ["0", "0", "0", "1"][len(given):])


def as_values(last: Parameter) -> str:
    address, is_vector = ("", "true") if last.is_pointer else ("&", "false")
    return f"(struct gl_values){{{address}{last.name}, {VALUE_TYPES[last.element]}, {is_vector}}}"


def expand_word(word: str, signature: Signature, choice: tuple[str, ...]) -> str:
    if word.isdigit():
        return choice[int(word) - 1]
    last = signature.parameters[-1]
    match word:
        case "xyzw" | "rgba":
            return as_floats(signature, normalized=word == "rgba")
        case "floats":
            return f"(const GLfloat[]){{{as_floats(signature, normalized=False)}}}"
        case "array" if last.is_pointer:
            return last.name
        case "array":
            return f"(const {last.element}[]){{{', '.join(components(signature))}}}"
        case "values":
            return as_values(last)
        case "results":
            return f"(struct gl_results){{{last.name}, {VALUE_TYPES[last.element]}}}"
    raise KeyError(word)


def parse_command(entry: Entry, text: str, signature: Signature,
                  choice: tuple[str, ...]) -> Command:
    try:
        text = WORD.sub(lambda word: expand_word(word[1], signature, choice), text)
    except (KeyError, IndexError) as error:
        raise entry.error(f"a $ word does not suit {signature.name}: {error}") from error
    head, _, call = text.partition("->")

    flags = frozenset(LENGTH.sub("", head).split())
    if flags - FLAGS:
        raise entry.error(f"the flags are {', '.join(sorted(FLAGS))}")
    lengths = dict(LENGTH.findall(head))
    for parameter in signature.parameters:
        if "list" in flags and parameter.is_pointer and parameter.name not in lengths:
            raise entry.error(f"{signature.name} needs the length of {parameter.name}")

    if not call:
        names = ", ".join(parameter.name for parameter in signature.parameters)
        return Command(signature, flags, lengths, "gl_" + snake_case(signature.name), names, True)
    parts = re.fullmatch(r"(\w+)\((.*)\)", call.strip())
    if not parts:
        raise entry.error("a call must follow ->")
    return Command(signature, flags, lengths, parts[1], parts[2], False)


def read_commands(tables: Tables, registry: Registry) -> dict[str, Command]:
    commands: dict[str, Command] = {}
    for entry in tables.entries["commands"]:
        pattern, _, rest = entry.text.partition(" ")
        for name, choice in expand_braces(pattern):
            if name not in registry.signatures:
                raise entry.error(f"gl.xml has no {name}")
            if name in commands:
                raise entry.error(f"{name} has an entry already")
            commands[name] = parse_command(entry, rest, registry.signatures[name], choice)
    return commands


def exported_names(commands: dict[str, Command], tables: Tables,
                   registry: Registry) -> dict[str, str]:
    """For each name that a program may ask for, the command that serves it."""
    exported = {name: name for name in commands}
    by_canonical = {command.signature.canonical: name for name, command in commands.items()}
    for name in registry.required("command", tables.extensions) - commands.keys():
        canonical = registry.signatures[name].canonical
        if canonical in by_canonical:
            exported[name] = canonical if canonical in commands else by_canonical[canonical]
    return exported
