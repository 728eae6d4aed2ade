#include "glsl/tree/name.h"

#include <string.h>

#include "base/hash_map.h"

static struct name **bucket_of(const struct name_table *table, const char *text, size_t length)
{
    return &table->buckets[hash_bytes(text, length) & (table->bucket_count - 1)];
}

static void grow(struct session *session, struct name_table *table)
{
    const struct name_table old = *table;
    table->bucket_count = old.bucket_count ? 4 * old.bucket_count : 256;
    table->buckets = session_scratch(session, table->bucket_count * sizeof(struct name *));
    for (size_t i = 0; i < old.bucket_count; i++) {
        for (struct name *name = old.buckets[i], *next; name; name = next) {
            struct name **bucket = bucket_of(table, name->text, strlen(name->text));
            next = name->next;
            name->next = *bucket;
            *bucket = name;
        }
    }
}

struct name *name_intern(struct session *session, struct name_table *table, const char *text,
                         size_t length)
{
    if (table->count == table->bucket_count)
        grow(session, table);
    struct name **bucket = bucket_of(table, text, length);
    for (struct name *name = *bucket; name; name = name->next) {
        if (!strncmp(name->text, text, length) && !name->text[length])
            return name;
    }

    struct name *name = session_scratch(session, sizeof *name + length + 1);
    memcpy(name->text, text, length);
    name->next = *bucket;
    table->count++;
    return *bucket = name;
}

struct name *name_of(struct session *session, struct name_table *table, const char *string)
{
    return name_intern(session, table, string, strlen(string));
}
