"""C for commands: prototypes, entry points, and recording into display lists."""

import re
from typing import Iterator

from commands import Command
from registry import Parameter
from tables import Tables

CONTEXT = "struct gl_context *ctx"


def listed(*items: str) -> str:
    return ", ".join(filter(None, items))


def declarations(command: Command) -> str:
    return ", ".join(parameter.declaration for parameter in command.signature.parameters)


def names(command: Command) -> str:
    return ", ".join(parameter.name for parameter in command.signature.parameters)


def returns_value(command: Command) -> bool:
    return command.signature.result != "void"


def give_up(command: Command) -> str:
    if command.name == "glClientWaitSync":  # 0 is not among its results
        return "return GL_WAIT_FAILED;"
    return "return 0;" if returns_value(command) else "return;"


def prototypes(commands: list[Command]) -> Iterator[str]:
    yield '#include "gl/api_types.h"\n'
    for command in commands:
        parameters = listed(CONTEXT, declarations(command))
        if command.has_own_function:
            yield f"{command.signature.result} {command.callee}({parameters});"
        if command.has_own_function and "custom" in command.flags:
            yield f"void {command.save_function}({parameters});"


def execution(command: Command, lock: bool) -> Iterator[str]:
    """The statements that run a command now."""
    yield f'    ctx->command = "{command.name}";'
    if not command.flags & {"inside", "local"}:
        yield "    if (ctx->vertex.inside) {"
        yield "        gl_error_inside(ctx);"
        yield f"        {give_up(command)}"
        yield "    }"
    lock = lock and not command.flags & {"unlocked", "local"}
    if lock:
        yield "    gpu_lock(ctx->device);"
    keep = f"{command.signature.result} result = " if returns_value(command) else ""
    yield f"    {keep}{command.callee}({listed('ctx', command.arguments)});"
    if lock:
        yield "    gpu_unlock(ctx->device);"
    if keep:
        yield "    return result;"


def copy_size(command: Command, pointer: Parameter) -> str:
    length = command.lengths[pointer.name]
    for parameter in command.signature.parameters:
        if parameter.type in ("GLint", "GLsizei"):
            length = re.sub(rf"\b{parameter.name}\b", f"(int64_t){parameter.name}", length)
    element = "1" if pointer.element == "void" else f"sizeof({pointer.element})"
    return f"api_copy_size({pointer.name}, {length}, {element})"


def replay(command: Command) -> Iterator[str]:
    """The payload's type, and the function that runs it with the lock already held."""
    parameters = command.signature.parameters
    yield f"struct saved_{command.name} {{"
    yield from (f"    {parameter.declaration};" for parameter in parameters)
    yield "    GLdouble copies[];\n};" if parameters else "    char nothing;\n};"
    yield f"\nstatic void replay_{command.name}({CONTEXT}, void *payload)\n{{"
    yield f"    const struct saved_{command.name} *saved = payload;"
    yield from (f"    {p.declaration} = saved->{p.name};" for p in parameters)
    yield from execution(command, lock=False)
    yield "}\n"


def recording(command: Command) -> Iterator[str]:
    """The statements that append a command to the open list."""
    parameters = command.signature.parameters
    pointers = [parameter for parameter in parameters if parameter.is_pointer]
    for pointer in pointers:
        yield f"    size_t size_of_{pointer.name} = {copy_size(command, pointer)};"
    size = " + ".join(["sizeof *saved"] + [f"api_padded(size_of_{p.name})" for p in pointers])
    yield f"    struct saved_{command.name} *saved ="
    yield f"        gl_list_append(ctx, replay_{command.name}, {size}, NULL);"
    yield "    if (saved) {"
    if pointers:
        yield "        char *room = (char *)saved->copies;"
    for p in parameters:
        value = f"api_copy(&room, {p.name}, size_of_{p.name})" if p.is_pointer else p.name
        yield f"        saved->{p.name} = {value};"
    yield "    }"


def compilation(command: Command) -> Iterator[str]:
    """The entry point's path while a list is open."""
    if "list" in command.flags:
        yield from replay(command)
    yield f"API_SLOW_PATH void compile_{command.name}({listed(CONTEXT, declarations(command))})\n{{"
    yield f'    ctx->command = "{command.name}";'
    if "list" in command.flags:
        yield from recording(command)
    else:
        yield "    gpu_lock(ctx->device);"
        yield f"    {command.save_function}({listed('ctx', command.arguments)});"
        yield "    gpu_unlock(ctx->device);"
    yield "    if (ctx->list.mode == GL_COMPILE_AND_EXECUTE) {"
    yield "        ctx->list.mode = 0;"
    yield f"        entry_{command.name}({names(command)});"
    yield "        ctx->list.mode = GL_COMPILE_AND_EXECUTE;"
    yield "    }\n}\n"


def entry_prototype(command: Command) -> str:
    parameters = declarations(command) or "void"
    return f"static {command.signature.result} entry_{command.name}({parameters})"


def entry_point(command: Command) -> Iterator[str]:
    is_compiled = bool(command.flags & {"list", "custom"})
    if is_compiled:
        yield from compilation(command)
    yield entry_prototype(command) + "\n{"
    yield f"    {CONTEXT} = gl_current;"
    yield f"    if (!ctx)\n        {give_up(command)}"
    if is_compiled:
        yield "    if (ctx->list.mode) {"
        yield f"        compile_{command.name}({listed('ctx', names(command))});"
        yield "        return;\n    }"
    if command.forwards:
        keyword = "return " if returns_value(command) else ""
        yield f"    {keyword}entry_{command.callee}({command.arguments});"
    else:
        if "window" in command.flags:
            yield "    if (ctx->framebuffer.is_between_frames)"
            yield "        gl_framebuffer_start_frame(ctx);"
        yield from execution(command, lock=True)
    yield "}\n"


def source(commands: list[Command], exported: dict[str, str], tables: Tables) -> Iterator[str]:
    yield '#include "api/entry_point.h"'
    yield from tables.includes
    yield "\n/* An entry need not use every parameter. */"
    yield '#pragma GCC diagnostic ignored "-Wunused-parameter"'
    yield '#pragma GCC diagnostic ignored "-Wunused-variable"\n'
    yield from (entry_prototype(command) + ";" for command in commands)
    yield ""
    for command in commands:
        yield from entry_point(command)
    yield "const struct api_entry_point api_entry_points[] = {"
    for name, target in sorted(exported.items()):
        yield f'    {{"{name}", (api_function)entry_{target}}},'
    yield "};"
    yield f"const size_t api_entry_point_count = {len(exported)};"
