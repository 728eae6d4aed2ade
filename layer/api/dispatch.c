#include "api/dispatch.h"

#include <stdlib.h>

#include "api/entry_point.h"

static int compare_name(const void *name, const void *entry)
{
    return strcmp(name, ((const struct api_entry_point *)entry)->name);
}

api_function api_lookup(const char *name)
{
    const struct api_entry_point *entry =
        bsearch(name, api_entry_points, api_entry_point_count, sizeof *entry, compare_name);
    return entry ? entry->function : NULL;
}
