/* A cover's header: the addresses of two vertices, that of the vertex which colours it when flat,
 * and these fields. */
#define HEADER_TYPE KEY_FIELD(0, 3)
#define HEADER_IS_BACK KEY_FIELD(3, 1)
#define HEADER_CARRY KEY_FIELD(8, 24) /* the address of what to add to its counter, or 0 */

#define TYPE_NONE 0u
#define TYPE_LINE 1u
#define TYPE_POINT 2u
#define TYPE_TRIANGLE 3u /* has three vertices, and is drawn as it is */
#define TYPE_FAN 4u      /* has a smooth polygon's room, and the number of its first triangle */

/* The vectors after the header. A polygon has its offset and its stipple's place as its width. */
#define COVER_START 1u
#define COVER_END 2u
#define COVER_WIDTH 3u
#define COVER_SHAPE 4u

layout(constant_id = KEY_COVERS) const uint covers_key = 0u;
#define COVERS(field) KEY_GET(covers_key, field)
#define COVERS_HAVE(field) KEY_HAS(covers_key, field)
