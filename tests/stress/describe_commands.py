"""Writes the list that commands.h declares. Usage: describe_commands.py GL_XML TABLES"""

import re
import sys
from pathlib import Path
from typing import Iterable, Iterator

from commands import read_commands
from registry import Parameter, Registry, Signature
from tables import Tables

# The first pattern that matches "command parameter type" decides.
PASSINGS = {
    r".* (sync|ptr) .*": "Sync",
    r".* (callback|userParam) .*|glShaderSource length .*": "Null",
    r"[^*]*": "Value",
    r"glShaderSource string .*": "Texts",
    r".* const GLchar.*|glProgramStringARB string .*": "Text",
    r"glMultiDrawElements indices .*": "IndexLists",
    r".* indices .*": "Indices",
    r".* pointer const .*": "VertexArray",
    r"gl(Get|Read)\w+ (pixels|img|mask) .*|glGetPixelMap.*": "PixelsOut",
    r".* (pixels|bitmap|mask) .*|gl(CompressedTex|PixelMap).*": "PixelsIn",
    r"gl(Select|Feedback)Buffer .*": "KeptOutput",
    r".* const void.*": "Data",
    r".* const .*": "Input",
    r".*": "Output",
}
MEANINGS = {
    r"gl\w*Draw\w*Elements type .*": "IndexType",
    r"gl\w*Draw(Arrays|\w*Elements) (first|count) .*|glArrayElement .*": "Span",
    r"gl(\w+Pointer\w*|InterleavedArrays) stride .*": "Span",
    r".* (const )?GLenum.*|.* internalformat .*": "Enumerant",
    r".* GLbitfield": "Bits",
    r".* params? .*": "Setting",
    r".* len(gth)? GLsizei": "TextLength",
    r"gl(Get)?Buffer\w*Data size .*|.* imageSize .*": "Bytes",
    r".* (width|height|depth) GLsizei|gl(Gen\w+|PixelMap\w+) \w+ GLsizei|glEvalMesh.*": "Extent",
    r".* (n|count|drawcount|bufSize|maxCount|maxLength|[uv]?stride) .*": "Length",
    r"gl(Select|Feedback)Buffer size .*": "Length",
    r"gl(Color|Secondary|Clear|Stencil|Index).*": "Number",
    r".* (const )?GL(uint|handleARB)\b.*|.* location .*": "Name",
    r".*": "Number",
}
SCALARS = {
    r"GL(u?byte|boolean|char\w*)": "Int8",
    r"GLu?short": "Int16",
    r"GL(u?int64|intptr|sizeiptr)|void": "Int64",
    r"GL(float|clampf)": "Float",
    r"GL(double|clampd)": "Double",
    r".*": "Int32",
}
SETTING_GROUPS = ("TextureMinFilter", "TextureWrapMode", "TextureEnvMode", "TextureEnvParameter",
                  "TextureGenMode", "TextureCompareMode", "DepthFunction", "FogMode",
                  "FogCoordSrc", "LightModelColorControl")


def classify(rules: dict[str, str], subject: str) -> str:
    return next(answer for pattern, answer in rules.items() if re.fullmatch(pattern, subject))


def array_length(signature: Signature, parameter: Parameter) -> str:
    names = [other.name for other in signature.parameters]
    first, _, factor = parameter.length.partition("*")
    if parameter.length.isdigit():
        return f"{first}, -1"
    return f"{factor or 1}, {names.index(first)}" if first in names else "0, -1"


def describe(signature: Signature, parameter: Parameter, groups: Iterable[str]) -> str:
    subject = f"{signature.name} {parameter.name} {parameter.type}"
    meaning = classify(MEANINGS, subject)
    group = "Setting" if meaning == "Setting" else parameter.group
    values = f"group_{group if group in groups else ''}"
    return (f'{{"{parameter.name}", Passing::{classify(PASSINGS, subject)}, Meaning::{meaning}, '
            f"Scalar::{classify(SCALARS, parameter.element)}, {{{values}, std::size({values})}}, "
            f"{array_length(signature, parameter)}}}")


def member(parameter: Parameter) -> str:
    if parameter.is_pointer or parameter.type in ("GLsync", "GLDEBUGPROC"):
        return "pointer"
    return "real" if classify(SCALARS, parameter.type) in ("Float", "Double") else "integer"


def invoker(signature: Signature) -> str:
    types = ", ".join(parameter.type for parameter in signature.parameters)
    arguments = ", ".join(f"({parameter.type})a[{i}].{member(parameter)}"
                          for i, parameter in enumerate(signature.parameters))
    call = f"(({signature.result} (*)({types}))f)({arguments})"
    result = f"({call}, 0)" if signature.result == "void" else f"(intptr_t){call}"
    return f"(GlFunction f, [[maybe_unused]] const Argument *a) {{ return {result}; }}"


def source(signatures: list[Signature], groups: dict[str, set[int]]) -> Iterator[str]:
    yield '#include "stress/commands.h"\n#include <iterator>\n'
    for name, values in sorted(groups.items()):
        listed = ", ".join(map(hex, sorted(values)))
        yield f"[[maybe_unused]] static const GLenum group_{name}[] = {{{listed}}};"
    yield "const Enumerants ALL_ENUMERANTS = {group_, std::size(group_)};"
    for signature in signatures:
        parameters = [describe(signature, parameter, groups) for parameter in signature.parameters]
        yield f"static const Parameter of_{signature.name}[] = {{{', '.join(parameters) or '{}'}}};"
        yield f"static int64_t invoke_{signature.name}{invoker(signature)}"
    yield "const Command COMMANDS[] = {"
    for name, count in ((signature.name, len(signature.parameters)) for signature in signatures):
        yield f'    {{"{name}", invoke_{name}, of_{name}, {count}}},'
    yield "};\nconst size_t COMMAND_COUNT = std::size(COMMANDS);"


def main() -> None:
    registry, tables = Registry(Path(sys.argv[1])), Tables(Path(sys.argv[2]))
    groups = registry.enum_groups(tables.extensions)
    groups["Setting"] = set().union(*(groups.get(name, ()) for name in SETTING_GROUPS))
    signatures = [command.signature for command in read_commands(tables, registry).values()]
    print("\n".join(source(signatures, groups)))


if __name__ == "__main__":
    main()
