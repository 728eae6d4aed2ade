"""Signatures, aliases and extensions, from Khronos' gl.xml."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable
from xml.etree import ElementTree

GL_VERSION = 2.1


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str
    group: str  # of enumerants; may be empty
    length: str  # as gl.xml words it; may be empty

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type

    @property
    def element(self) -> str:
        """The type without qualifiers and stars."""
        return self.type.replace("const", "").replace("*", "").strip()

    @property
    def declaration(self) -> str:
        return f"{self.type} {self.name}".replace("* ", "*")


@dataclass(frozen=True)
class Signature:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    canonical: str  # the same for all aliases of a command


def declared_type(element: ElementTree.Element) -> str:
    text = "".join(element.itertext())
    return text[:text.rindex(element.findtext("name", ""))].strip()


def read_signature(command: ElementTree.Element) -> Signature:
    prototype = command.findall("proto")[0]
    name = prototype.findtext("name", "")
    parameters = tuple(
        Parameter(declared_type(p), p.findtext("name", ""), p.get("group", ""), p.get("len", ""))
        for p in command.findall("param"))
    alias = command.find("alias")
    canonical = name if alias is None else alias.attrib["name"]
    return Signature(name, declared_type(prototype), parameters, canonical)


class Registry:
    def __init__(self, path: Path) -> None:
        self.root = ElementTree.parse(path).getroot()
        signatures = map(read_signature, self.root.findall("commands/command"))
        self.signatures = {signature.name: signature for signature in signatures}

    def required(self, kind: str, extensions: Iterable[str]) -> set[str]:
        """The names of each "command" or "enum" of our GL version and these extensions."""
        wanted = set(extensions)
        sources = [feature for feature in self.root.findall("feature[@api='gl']")
                   if float(feature.attrib["number"]) <= GL_VERSION]
        sources += [extension for extension in self.root.findall("extensions/extension")
                    if extension.attrib["name"] in wanted]
        return {item.attrib["name"]
                for source in sources for require in source.findall("require")
                if require.get("api", "gl") == "gl"
                for item in require.findall(kind)}

    def enum_groups(self, extensions: Iterable[str]) -> dict[str, set[int]]:
        """The values in each group, of our GL version and these extensions. "" has them all."""
        required = self.required("enum", extensions)
        groups: dict[str, set[int]] = defaultdict(set)
        for enum in self.root.findall("enums/enum"):
            if enum.attrib["name"] in required and enum.get("type") != "ull":
                for group in ["", *enum.get("group", "").split(",")]:
                    groups[group].add(int(enum.attrib["value"], 0))
        return groups
