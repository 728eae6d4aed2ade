/* Attribute and result bindings. */
#include "glsl/arb/parser.h"

bool arb_accept_face(struct arb_parser *parser)
{
    return !arb_accept_member(parser, "front") && arb_accept_member(parser, "back");
}

static bool accept_secondary(struct arb_parser *parser)
{
    return !arb_accept_member(parser, "primary") && arb_accept_member(parser, "secondary");
}

static uint32_t tex_coord_set(struct arb_parser *parser)
{
    return arb_optional_index(parser, MAX_TEXTURE_UNITS, "the set of texture coordinates");
}

/* Weights and matrix indices belong to extensions that we lack. */
static uint32_t parse_vertex_attribute(struct arb_parser *parser)
{
    enum { POSITION, NORMAL, COLOR, FOG_COORD, TEX_COORD };
    static const char *const words[] = {"position", "normal", "color", "fogcoord",
                                        "texcoord", "attrib", NULL};
    switch (arb_expect_member(parser, words)) {
    case POSITION:
        return ATTRIBUTE_POSITION;
    case NORMAL:
        return ATTRIBUTE_NORMAL;
    case COLOR:
        return accept_secondary(parser) ? ATTRIBUTE_SECONDARY_COLOR : ATTRIBUTE_COLOR;
    case FOG_COORD:
        return ATTRIBUTE_FOG_COORD;
    case TEX_COORD:
        return ATTRIBUTE_TEX_COORD + tex_coord_set(parser);
    default:
        return ATTRIBUTE_GENERIC +
               arb_expect_index(parser, MAX_GENERIC_ATTRIBUTES, "the attribute");
    }
}

static uint32_t parse_fragment_attribute(struct arb_parser *parser)
{
    enum { POSITION, COLOR, FOG_COORD };
    static const char *const words[] = {"position", "color", "fogcoord", "texcoord", NULL};
    switch (arb_expect_member(parser, words)) {
    case POSITION:
        return ARB_SLOT_POSITION;
    case COLOR:
        return accept_secondary(parser) ? VARYING_SECONDARY_COLOR : VARYING_COLOR;
    case FOG_COORD:
        return VARYING_FOG_COORD;
    default:
        return VARYING_TEX_COORD + tex_coord_set(parser);
    }
}

/* Table X.2.1 of ARB_vertex_program: other drivers keep each of these pairs in one register. */
static bool binds_aliased_pair(uint32_t slots)
{
    uint32_t generic = slots >> ATTRIBUTE_GENERIC;
    for (unsigned slot = 0; slot < ATTRIBUTE_GENERIC; slot++) {
        bool shifted = slot >= ATTRIBUTE_NORMAL && slot <= ATTRIBUTE_FOG_COORD;
        if (slots >> slot & generic >> (slot + shifted) & 1)
            return true;
    }
    return false;
}

bool arb_accept_input(struct arb_parser *parser, uint32_t *slot)
{
    const char *start = parser->token.text;
    bool is_vertex = parser->program->kind == ARB_VERTEX;
    if (!arb_accept(parser, is_vertex ? "vertex" : "fragment"))
        return false;
    *slot = is_vertex ? parse_vertex_attribute(parser) : parse_fragment_attribute(parser);
    parser->bound_inputs |= 1u << *slot;
    if (!is_vertex)
        return true;

    if (binds_aliased_pair(parser->bound_inputs))
        arb_fail_at(parser, start, "an attribute is bound under both its names");
    if (*slot == ATTRIBUTE_GENERIC)
        *slot = ATTRIBUTE_POSITION;
    return true;
}

static uint32_t parse_vertex_result(struct arb_parser *parser)
{
    enum { POSITION, COLOR, FOG_COORD, POINT_SIZE };
    static const char *const words[] = {"position",  "color",    "fogcoord",
                                        "pointsize", "texcoord", NULL};
    const char *start = parser->token.text;
    switch (arb_expect_member(parser, words)) {
    case POSITION:
        if (parser->program->position_invariant)
            arb_fail_at(parser, start, "a position-invariant program has no result.position");
        return ARB_SLOT_POSITION;
    case COLOR:
        if (arb_accept_face(parser))
            return accept_secondary(parser) ? VARYING_BACK_SECONDARY_COLOR : VARYING_BACK_COLOR;
        return accept_secondary(parser) ? VARYING_SECONDARY_COLOR : VARYING_COLOR;
    case FOG_COORD:
        return VARYING_FOG_COORD;
    case POINT_SIZE:
        return ARB_SLOT_POINT_SIZE;
    default:
        return VARYING_TEX_COORD + tex_coord_set(parser);
    }
}

static uint32_t parse_fragment_result(struct arb_parser *parser)
{
    static const char *const words[] = {"color", "depth", NULL};
    if (arb_expect_member(parser, words) == 1)
        return ARB_SLOT_DEPTH;
    if (!parser->program->draw_buffers)
        return ARB_SLOT_DRAW_BUFFER;
    return ARB_SLOT_DRAW_BUFFER + arb_optional_index(parser, MAX_DRAW_BUFFERS, "the draw buffer");
}

bool arb_accept_output(struct arb_parser *parser, uint32_t *slot)
{
    if (!arb_accept(parser, "result"))
        return false;
    *slot = parser->program->kind == ARB_VERTEX ? parse_vertex_result(parser)
                                                : parse_fragment_result(parser);
    return true;
}
