"""C for stored state: the structs, their defaults, and restoring attribute groups."""

from collections import defaultdict
from typing import Iterator

from state import C_TYPES, Field, State, group_bit, is_client_group


def dimension(count: str) -> str:
    return f"[{count}]" if count else ""


def struct_members(fields: list[Field]) -> dict[str, dict[str, str]]:
    """Each struct's member declarations. A struct comes before those that hold it."""
    structs: dict[str, dict[str, str]] = {}
    depths: dict[str, int] = {}
    for field in fields:
        owner = "gl_state"
        for depth, step in enumerate(field.path):
            inner = f"gl_state_{step.type_name}"
            if depth == len(field.path) - 1:
                member = f"{C_TYPES[field.type.kind]} {step.name}{dimension(step.count)}"
                member += dimension(field.type.count)
            else:
                member = f"struct {inner} {step.name}{dimension(step.count)}"
            structs.setdefault(owner, {})[step.name] = member
            depths[owner] = max(depth, depths.get(owner, 0))
            owner = inner
    return dict(sorted(structs.items(), key=lambda item: -depths[item[0]]))


def header(state: State) -> Iterator[str]:
    yield '#include "gl/state/values.h"\n#include "shaders/layout.h"\n'
    for name, members in struct_members(state.fields).items():
        yield f"struct {name} {{"
        yield from (f"    {member};" for member in members.values())
        yield "};\n"
    getters = {entry.code for entry in state.computed if not entry.type and "(" not in entry.code}
    for getter in sorted(getters):
        yield f"void {getter}(struct gl_context *ctx, GLenum pname, struct gl_results out);"
    for _, hook in state.hooks:
        yield f"extern const struct gl_attribute_hook {hook};"


def for_each_element(field: Field, indent: str) -> tuple[str, str]:
    """Loops over the field's arrays, and the field as their body sees it."""
    indices = [f"i{depth}" for depth in range(len(field.arrays))]
    loops = "".join(f"for (int {index} = 0; {index} < {step.count}; {index}++) "
                    for index, step in zip(indices, field.arrays))
    return indent + loops, field.access(indices)


def assign_default(field: Field, target: str, default: str) -> str:
    if not field.type.count:
        return f"{target} = {default};"
    if "," not in default:
        return f"for (int i = 0; i < {field.type.count}; i++) {target}[i] = {default};"
    values = f"({C_TYPES[field.type.kind]}[{field.type.count}]){{{default}}}"
    return f"memcpy({target}, ({values}), sizeof {target});"


def defaults(state: State) -> Iterator[str]:
    yield "void gl_state_set_defaults(struct gl_state *state)\n{"
    for field in state.fields:
        if field.default == "0":
            continue
        loops, path = for_each_element(field, "    ")
        *firsts, rest = (assign_default(field, f"state->{path}", default)
                         for default in field.default.split("|"))
        cases = (f"if (i{len(field.arrays) - 1} == {element}) {{ {first} }} else "
                 for element, first in enumerate(firsts))
        yield f"{loops}{{ {''.join(cases)}{rest} }}"
    yield "}\n"


def restoration(state: State, function: str, client: bool) -> Iterator[str]:
    by_mask: dict[str, list[Field]] = defaultdict(list)
    for field in state.fields:
        bits = [group_bit(g) for g in sorted(field.groups) if is_client_group(g) == client]
        if bits:
            by_mask[" | ".join(bits)].append(field)
    yield f"void {function}(struct gl_context *ctx, const struct gl_state *saved, GLbitfield mask)"
    yield "{"
    for mask, fields in by_mask.items():
        yield f"    if (mask & ({mask})) {{"
        for field in fields:
            loops, path = for_each_element(field, "        ")
            yield (f"{loops}gl_store(ctx, &ctx->state.{path}, &saved->{path}, "
                   f"sizeof saved->{path}, {field.dirty});")
        yield "    }"
    yield "}\n"


def hooks(state: State) -> Iterator[str]:
    yield "const struct gl_group_hook gl_group_hooks[] = {"
    for group, hook in state.hooks:
        yield f"    {{{group_bit(group)}, {str(is_client_group(group)).lower()}, &{hook}}},"
    yield "    {0},\n};\n"


def source(state: State) -> Iterator[str]:
    yield from defaults(state)
    yield from restoration(state, "gl_state_restore", client=False)
    yield from restoration(state, "gl_state_restore_client", client=True)
    yield from hooks(state)
