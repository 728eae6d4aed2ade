#include "gl/context/debug.h"

#include <stdlib.h>

#include "gl/context/context.h"

/* What one glDebugMessageControl covers. Its value in a group's map is twice its serial number,
 * plus 1 if it enables: of the rules that cover a message, the latest decides. */
struct rule {
    struct gl_debug_kind kind; /* with GL_DONT_CARE where anything goes */
    uint32_t has_id;
};

bool gl_debug_init(struct gl_context *ctx)
{
    ctx->debug = calloc(1, sizeof *ctx->debug);
    if (ctx->debug)
        ctx->debug->depth = 1;
    return ctx->debug != NULL;
}

void gl_debug_finish(struct gl_context *ctx)
{
    struct gl_debug *debug = ctx->debug;
    if (!debug)
        return;
    for (int i = 0; i < debug->logged; i++)
        free(debug->log[i].text);
    for (int i = 0; i < debug->depth; i++) {
        free(debug->groups[i].message.text);
        hash_map_finish(&debug->groups[i].rules, NULL);
    }
    free(debug);
    ctx->debug = NULL;
}

static uintptr_t latest_rule(const struct hash_map *rules, struct gl_debug_kind kind)
{
    struct rule rule = {{kind.source, kind.type, GL_DONT_CARE, kind.id}, true};
    uintptr_t latest = (uintptr_t)hash_map_find(rules, &rule, sizeof rule);
    for (int wild = 0; wild < 8; wild++) {
        rule = (struct rule){
            .kind.source = wild & 1 ? GL_DONT_CARE : kind.source,
            .kind.type = wild & 2 ? GL_DONT_CARE : kind.type,
            .kind.severity = wild & 4 ? GL_DONT_CARE : kind.severity,
        };
        uintptr_t value = (uintptr_t)hash_map_find(rules, &rule, sizeof rule);
        latest = value > latest ? value : latest;
    }
    return latest;
}

static bool passes_filter(const struct gl_debug *debug, struct gl_debug_kind kind)
{
    for (int i = debug->depth - 1; i >= 0; i--) {
        uintptr_t rule = latest_rule(&debug->groups[i].rules, kind);
        if (rule)
            return rule & 1;
    }
    return kind.severity != GL_DEBUG_SEVERITY_LOW;
}

void gl_debug_report(struct gl_context *ctx, struct gl_debug_kind kind, const char *text)
{
    struct gl_debug *debug = ctx->debug;
    if (!ctx->state.debug.output || !debug || !passes_filter(debug, kind))
        return;
    if (debug->callback) {
        debug->callback(kind.source, kind.type, kind.id, kind.severity, (GLsizei)strlen(text), text,
                        debug->user_parameter);
    } else if (debug->logged < MAX_DEBUG_LOGGED_MESSAGES) {
        char *copy = strdup(text);
        if (copy)
            debug->log[debug->logged++] = (struct gl_debug_message){kind, copy};
    }
}

char *gl_debug_copy_text(struct gl_context *ctx, const char *text, GLsizei length, size_t limit)
{
    if (!text)
        text = "";
    size_t size = length < 0 ? strnlen(text, limit) : (size_t)length;
    if (size >= limit) {
        gl_error(ctx, GL_INVALID_VALUE, "the text must be shorter than %zu characters", limit);
        return NULL;
    }
    char *copy = strndup(text, size);
    if (!copy)
        gl_out_of_memory(ctx);
    return copy;
}

static bool kind_is_valid(struct gl_context *ctx, struct gl_debug_kind kind, bool is_rule)
{
    GLenum source = kind.source, type = kind.type, severity = kind.severity;
    bool source_is_valid =
        is_rule ? source == GL_DONT_CARE ||
                      (source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER)
                : source == GL_DEBUG_SOURCE_APPLICATION || source == GL_DEBUG_SOURCE_THIRD_PARTY;
    bool type_is_valid = (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
                         (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP) ||
                         (is_rule && type == GL_DONT_CARE);
    bool severity_is_valid =
        (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
        severity == GL_DEBUG_SEVERITY_NOTIFICATION || (is_rule && severity == GL_DONT_CARE);
    if (!source_is_valid)
        gl_bad_enum(ctx, "source", source);
    else if (!type_is_valid)
        gl_bad_enum(ctx, "type", type);
    else if (!severity_is_valid)
        gl_bad_enum(ctx, "severity", severity);
    return source_is_valid && type_is_valid && severity_is_valid;
}

static void add_rule(struct gl_context *ctx, struct rule rule, bool enabled)
{
    struct gl_debug *debug = ctx->debug;
    uintptr_t value = 2 * ++debug->rules_made + enabled;
    if (!hash_map_insert(&debug->groups[debug->depth - 1].rules, &rule, sizeof rule, (void *)value))
        gl_out_of_memory(ctx);
}

void gl_debug_message_control(struct gl_context *ctx, GLenum source, GLenum type, GLenum severity,
                              GLsizei count, const GLuint *ids, GLboolean enabled)
{
    struct rule rule = {{source, type, severity, 0}, count > 0};
    if (!gl_not_negative(ctx, "count", count) || !kind_is_valid(ctx, rule.kind, true))
        return;
    if (count == 0) {
        add_rule(ctx, rule, enabled);
    } else if (source == GL_DONT_CARE || type == GL_DONT_CARE || severity != GL_DONT_CARE) {
        gl_error(ctx, GL_INVALID_OPERATION, "ids need a source and a type, and no severity");
    } else {
        for (GLsizei i = 0; ids && i < count; i++) {
            rule.kind.id = ids[i];
            add_rule(ctx, rule, enabled);
        }
    }
}

void gl_debug_message_insert(struct gl_context *ctx, GLenum source, GLenum type, GLuint id,
                             GLenum severity, GLsizei length, const GLchar *buf)
{
    const struct gl_debug_kind kind = {source, type, severity, id};
    if (!kind_is_valid(ctx, kind, false))
        return;
    char *text = gl_debug_copy_text(ctx, buf, length, MAX_DEBUG_MESSAGE_LENGTH);
    if (text)
        gl_debug_report(ctx, kind, text);
    free(text);
}

void gl_debug_message_callback(struct gl_context *ctx, GLDEBUGPROC callback, const void *user)
{
    ctx->debug->callback = callback;
    ctx->debug->user_parameter = user;
}

GLint gl_debug_next_length(const struct gl_context *ctx)
{
    return ctx->debug->logged ? (GLint)strlen(ctx->debug->log[0].text) + 1 : 0;
}

static void put_if_wanted(GLuint *array, GLuint index, GLuint value)
{
    if (array)
        array[index] = value;
}

GLuint gl_get_debug_message_log(struct gl_context *ctx, GLuint count, GLsizei room, GLenum *sources,
                                GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths,
                                GLchar *texts)
{
    if (texts && !gl_not_negative(ctx, "bufSize", room))
        return 0;
    struct gl_debug *debug = ctx->debug;
    GLuint taken = 0;
    for (; taken < count && debug->logged > 0; taken++) {
        struct gl_debug_message message = debug->log[0];
        GLint length = gl_debug_next_length(ctx);
        if (texts) {
            if (length > room)
                break;
            texts = mempcpy(texts, message.text, length);
            room -= length;
        }
        put_if_wanted(sources, taken, message.kind.source);
        put_if_wanted(types, taken, message.kind.type);
        put_if_wanted(ids, taken, message.kind.id);
        put_if_wanted(severities, taken, message.kind.severity);
        put_if_wanted((GLuint *)lengths, taken, length);
        free(message.text);
        memmove(debug->log, debug->log + 1, --debug->logged * sizeof *debug->log);
    }
    return taken;
}

const struct gpu_label *gl_debug_label(const struct gl_context *ctx)
{
    const struct gl_debug *debug = ctx->debug;
    return debug->depth > 1 ? &debug->groups[debug->depth - 1].label : NULL;
}

/* Draws merge across a group's edge, unless a tool is there to show the group. */
static void end_labelled_batch(struct gl_context *ctx)
{
    if (gpu_wants_labels(ctx->device))
        gl_flush_batch(ctx);
}

void gl_push_debug_group(struct gl_context *ctx, GLenum source, GLuint id, GLsizei length,
                         const GLchar *message)
{
    struct gl_debug *debug = ctx->debug;
    const struct gl_debug_kind kind = {source, GL_DEBUG_TYPE_PUSH_GROUP,
                                       GL_DEBUG_SEVERITY_NOTIFICATION, id};
    if (!kind_is_valid(ctx, kind, false))
        return;
    if (debug->depth == MAX_DEBUG_GROUP_DEPTH) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the stack of groups is full");
        return;
    }
    char *text = gl_debug_copy_text(ctx, message, length, MAX_DEBUG_MESSAGE_LENGTH);
    if (!text)
        return;
    end_labelled_batch(ctx);
    const struct gpu_label label = gpu_label_within(gl_debug_label(ctx), text);
    debug->groups[debug->depth++] =
        (struct gl_debug_group){.message = {kind, text}, .label = label};
    gpu_label_thread(gl_debug_label(ctx));
    gl_debug_report(ctx, kind, text);
}

void gl_pop_debug_group(struct gl_context *ctx)
{
    struct gl_debug *debug = ctx->debug;
    if (debug->depth == 1) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "no group has been pushed");
        return;
    }
    end_labelled_batch(ctx);
    struct gl_debug_group group = debug->groups[--debug->depth];
    gpu_label_thread(gl_debug_label(ctx));
    hash_map_finish(&group.rules, NULL);
    group.message.kind.type = GL_DEBUG_TYPE_POP_GROUP;
    gl_debug_report(ctx, group.message.kind, group.message.text);
    free(group.message.text);
}
