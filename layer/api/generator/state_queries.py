"""C for reaching state by its GL name: glGet*, glIsEnabled and glEnable."""

from typing import Iterator

from state import Computed, Field, State, ValueType

PUT_ARRAY = {"bool": "gl_put_bools", "enable": "gl_put_bools", "float": "gl_put_floats",
             "color": "gl_put_colors"}


def put(value_type: ValueType, value: str) -> str:
    if value_type.count:
        function = PUT_ARRAY.get(value_type.kind, "gl_put_ints")
        cast = "" if value_type.kind in PUT_ARRAY else "(const GLint *)"
        return f"{function}(out, {cast}({value}), {value_type.count});"
    if value_type.kind == "color":
        return f"gl_put_colors(out, &(float){{{value}}}, 1);"
    if value_type.kind == "float":
        return f"gl_put_float(out, {value});"
    truth = "!!" if value_type.kind in ("bool", "enable") else ""
    return f"gl_put_int(out, {truth}({value}));"


def call(getter: str) -> str:
    function, _, arguments = getter.removesuffix(")").partition("(")
    return f"{function}(ctx, {arguments or 'pname'}, out);"


def case(query: str, count: str, statements: list[str]) -> Iterator[str]:
    yield f"    case {query}:" if count == "1" else f"    case {query} ... {query} + {count} - 1:"
    yield from (f"        {statement}" for statement in statements)
    yield "        return true;"


def field_case(field: Field, statement: str) -> Iterator[str]:
    """A case whose `statement` has {} where the field's path goes."""
    by_unit = field.arrays[:-1] if field.is_consecutive else field.arrays
    indices = ["ctx->state.active_texture"] * len(by_unit) + [f"pname - {field.query}"]
    guards = "".join(f"if (gl_active_unit_below(ctx, {step.count})) " for step in by_unit)
    count = field.arrays[-1].count if field.is_consecutive else "1"
    return case(field.query, count, [guards + statement.replace("{}", field.access(indices))])


def computed_case(entry: Computed, statement: str) -> Iterator[str]:
    index = [f"index = pname - {entry.query};"] if entry.consecutive > 1 else []
    return case(entry.query, str(entry.consecutive), index + [statement])


def switch(name: str, last_parameter: str, cases: Iterator[str]) -> Iterator[str]:
    yield f"bool {name}(struct gl_context *ctx, GLenum pname, {last_parameter})\n{{"
    yield "    __attribute__((unused)) unsigned index;"
    yield "    switch (pname) {"
    yield from cases
    yield "    }\n    return false;\n}\n"


def get_cases(state: State) -> Iterator[str]:
    for field in state.fields:
        if field.query:
            yield from field_case(field, put(field.type, "ctx->state.{}"))
    for entry in state.computed:
        answer = put(entry.type, entry.code) if entry.type else call(entry.code)
        yield from computed_case(entry, answer)


def is_enabled_cases(state: State) -> Iterator[str]:
    for field in state.fields:
        if field.type.kind == "enable":
            yield from field_case(field, "*enabled = ctx->state.{};")
    for entry in state.computed:
        if entry.type and entry.type.kind == "enable":
            yield from computed_case(entry, f"*enabled = {entry.code};")


def enable_cases(state: State) -> Iterator[str]:
    for field in state.fields:
        if field.type.kind == "enable":
            before = f"{field.before}(ctx); " if field.before else ""
            store = f"SET_STATE(ctx, {{}}, enabled, {field.dirty});"
            yield from field_case(field, f"{{ {before}{store} }}")


def source(state: State) -> Iterator[str]:
    yield from switch("gl_state_get", "struct gl_results out", get_cases(state))
    yield from switch("gl_state_is_enabled", "bool *enabled", is_enabled_cases(state))
    yield from switch("gl_state_enable", "bool enabled", enable_cases(state))
