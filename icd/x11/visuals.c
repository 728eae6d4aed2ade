#include "icd/x11/visuals.h"

enum { OPAQUE_DEPTH = 24, TRANSLUCENT_DEPTH = 32 };

/* The first TrueColor visual of a depth that comes after `previous`, which may be NULL. */
static Visual *next_visual(const Screen *screen, int depth, const Visual *previous)
{
    for (const Depth *group = screen->depths; group < screen->depths + screen->ndepths; group++) {
        if (group->depth != depth)
            continue;
        const int first = previous ? (int)(previous - group->visuals) + 1 : 0;
        for (int i = first; i < group->nvisuals; i++)
            if (group->visuals[i].class == TrueColor)
                return &group->visuals[i];
        break;
    }
    return NULL;
}

Visual *x11_visual_of_depth(const Screen *screen, int depth)
{
    return next_visual(screen, depth, NULL);
}

Visual *x11_true_color_visual(const Screen *screen, VisualID id, int *depth)
{
    for (const Depth *group = screen->depths; group < screen->depths + screen->ndepths; group++) {
        for (int i = 0; i < group->nvisuals; i++) {
            Visual *visual = &group->visuals[i];
            if (visual->visualid != id || visual->class != TrueColor)
                continue;
            if (depth)
                *depth = group->depth;
            return visual;
        }
    }
    return NULL;
}

/* `general` goes to the general config, and to those for which no other is left. */
static void lend(struct x11_visuals *visuals, const Screen *screen, int depth,
                 const Visual *general, bool translucent)
{
    const Visual *spare = x11_visual_of_depth(screen, depth);
    for (int i = 0; general && i < CONFIG_COUNT; i++) {
        if (configs[i].translucent != translucent)
            continue;
        if (spare == general)
            spare = next_visual(screen, depth, spare);
        const Visual *visual = general;
        if (spare && &configs[i] != config_general(translucent)) {
            visual = spare;
            spare = next_visual(screen, depth, spare);
        }
        visuals->of_config[i] = (uint32_t)visual->visualid;
        visuals->offered |= UINT64_C(1) << i;
    }
}

void x11_visuals_init(struct x11_visuals *visuals, const Screen *screen)
{
    *visuals = (struct x11_visuals){0};
    if (screen->root_visual->class == TrueColor)
        lend(visuals, screen, screen->root_depth, screen->root_visual, false);
    else
        lend(visuals, screen, OPAQUE_DEPTH, x11_visual_of_depth(screen, OPAQUE_DEPTH), false);
    lend(visuals, screen, TRANSLUCENT_DEPTH, x11_visual_of_depth(screen, TRANSLUCENT_DEPTH), true);
}

const struct config *x11_visuals_config(const struct x11_visuals *visuals, const Screen *screen,
                                        VisualID id)
{
    int depth;
    if (!x11_true_color_visual(screen, id, &depth))
        return NULL;

    const struct config *chosen = visuals->chosen;
    if (chosen && visuals->of_config[config_index(chosen)] == id)
        return chosen;
    const struct config *general = config_general(depth == TRANSLUCENT_DEPTH);
    if (visuals->of_config[config_index(general)] != id)
        for (int i = 0; i < CONFIG_COUNT; i++)
            if (visuals->of_config[i] == id)
                return &configs[i];
    return general;
}
