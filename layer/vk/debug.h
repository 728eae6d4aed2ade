/* Labels for a tool such as RenderDoc. Without one listening, nothing is recorded. */
#ifndef VELLUM_VK_DEBUG_H
#define VELLUM_VK_DEBUG_H

#include "vk/device.h"

enum { GPU_MAX_LABEL_DEPTH = 64 };

/* One of a stack of nested labels. */
struct gpu_label {
    const struct gpu_label *outer; /* or NULL */
    const char *text;
    uint64_t serial;
    unsigned depth;
};

/* None of these needs the lock. */
bool gpu_wants_labels(const struct gpu_device *device);
/* The text is not copied. */
struct gpu_label gpu_label_within(const struct gpu_label *outer, const char *text);
/* What the calling thread records from now on appears under this label, or under none for NULL.
 * The label has to last until the thread gives another. */
void gpu_label_thread(const struct gpu_label *innermost);

#endif
