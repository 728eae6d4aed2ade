#include "icd/x11/visuals.h"

enum { OPAQUE_DEPTH = 24, TRANSLUCENT_DEPTH = 32 };

struct choice {
    const void *description;
    const struct config *config;
};

/* The first visual of a depth and class that comes after `previous`, which may be NULL. */
static const xcb_visualtype_t *next_visual(const xcb_screen_t *screen, int depth, int class,
                                           const xcb_visualtype_t *previous)
{
    xcb_depth_iterator_t group = xcb_screen_allowed_depths_iterator(screen);
    while (group.rem > 0 && group.data->depth != depth)
        xcb_depth_next(&group);
    if (group.rem == 0)
        return NULL;
    const xcb_visualtype_t *first = xcb_depth_visuals(group.data);
    for (const xcb_visualtype_t *visual = previous ? previous + 1 : first;
         visual < first + group.data->visuals_len; visual++)
        if (visual->_class == class)
            return visual;
    return NULL;
}

const xcb_visualtype_t *x11_visual_of_depth(const xcb_screen_t *screen, int depth)
{
    return next_visual(screen, depth, XCB_VISUAL_CLASS_TRUE_COLOR, NULL);
}

const xcb_visualtype_t *x11_find_visual(const xcb_screen_t *screen, xcb_visualid_t id, int *depth)
{
    xcb_depth_iterator_t group = xcb_screen_allowed_depths_iterator(screen);
    for (; group.rem > 0; xcb_depth_next(&group)) {
        const xcb_visualtype_t *first = xcb_depth_visuals(group.data);
        for (const xcb_visualtype_t *visual = first; visual < first + group.data->visuals_len;
             visual++) {
            if (visual->visual_id != id || visual->_class < XCB_VISUAL_CLASS_TRUE_COLOR)
                continue;
            if (depth)
                *depth = group.data->depth;
            return visual;
        }
    }
    return NULL;
}

/* How many things that few programs ask for it has. */
enum { MOST_RARITY = 5 };
static int rarity(const struct config *config)
{
    const struct gl_config *gl = &config->gl;
    return gl->srgb_capable + (gl->samples == 2 || gl->samples == 8) +
           (gl->depth_bits == 16 || gl->depth_bits == 32) + (gl->accum_bits > 0) +
           (gl->samples > 0 && !gl->double_buffered);
}

/* The visuals of one kind that are still to be lent. */
struct supply {
    const xcb_screen_t *screen;
    int depth, class;
    const xcb_visualtype_t *general; /* for a program that has not said what it needs */
    const xcb_visualtype_t *next;
};

/* Some servers also have visuals with red and blue exchanged, which no swapchain serves. */
static const xcb_visualtype_t *spare_after(const struct supply *supply,
                                           const xcb_visualtype_t *visual)
{
    do
        visual = next_visual(supply->screen, supply->depth, supply->class, visual);
    while (visual && (visual == supply->general || visual->red_mask != supply->general->red_mask));
    return visual;
}

/* The last is lent to all that remain. */
static uint32_t take_visual(struct supply *supply, uint32_t *shared)
{
    const xcb_visualtype_t *visual = supply->next ? supply->next : supply->general;
    const xcb_visualtype_t *following = supply->next ? spare_after(supply, visual) : NULL;
    if (following)
        supply->next = following;
    else
        *shared = visual->visual_id;
    return visual->visual_id;
}

static const xcb_visualtype_t *first_like(const struct supply *supply, const xcb_visualtype_t *root)
{
    const xcb_visualtype_t *first = next_visual(supply->screen, supply->depth, supply->class, NULL);
    const xcb_visualtype_t *visual = first;
    while (visual && root && visual->red_mask != root->red_mask)
        visual = next_visual(supply->screen, supply->depth, supply->class, visual);
    return visual ? visual : first;
}

static void lend(struct x11_visuals *visuals, enum config_visual kind, struct supply supply,
                 uint32_t sample_counts)
{
    supply.next = spare_after(&supply, NULL);
    visuals->of_config[config_index(config_general(kind))] = supply.general->visual_id;
    for (int rank = 0; rank <= MOST_RARITY; rank++)
        for (int i = 0; i < CONFIG_COUNT; i++)
            if (configs[i].visual == kind && rarity(&configs[i]) == rank &&
                !visuals->of_config[i] && config_suits_samples(&configs[i], sample_counts))
                visuals->of_config[i] = take_visual(&supply, &visuals->shared[kind]);
}

void x11_visuals_init(struct x11_visuals *visuals, const xcb_screen_t *screen,
                      uint32_t sample_counts)
{
    const xcb_visualtype_t *root = x11_find_visual(screen, screen->root_visual, NULL);
    const int depth = root ? screen->root_depth : OPAQUE_DEPTH;
    *visuals = (struct x11_visuals){.lock = PTHREAD_MUTEX_INITIALIZER};
    for (enum config_visual kind = 0; kind < CONFIG_VISUAL_KINDS; kind++) {
        struct supply supply = {
            .screen = screen,
            .depth = kind == CONFIG_TRANSLUCENT ? TRANSLUCENT_DEPTH : depth,
            .class = kind == CONFIG_DIRECT_COLOR ? XCB_VISUAL_CLASS_DIRECT_COLOR
                                                 : XCB_VISUAL_CLASS_TRUE_COLOR,
        };
        const bool is_roots_kind = root && root->_class == supply.class && depth == supply.depth;
        supply.general = is_roots_kind ? root : first_like(&supply, root);
        if (supply.general)
            lend(visuals, kind, supply, sample_counts);
    }
}

void x11_visuals_finish(struct x11_visuals *visuals)
{
    array_finish(&visuals->choices);
}

static struct choice *find_choice(const struct x11_visuals *visuals, const void *description)
{
    ARRAY_FOR_EACH (struct choice, choice, &visuals->choices)
        if (choice->description == description)
            return choice;
    return NULL;
}

void x11_visuals_note_choice(struct x11_visuals *visuals, const struct config *config,
                             const void *description)
{
    if (visuals->of_config[config_index(config)] != visuals->shared[config->visual])
        return;
    pthread_mutex_lock(&visuals->lock);
    const struct config **widest = &visuals->widest[config->visual];
    *widest = *widest ? config_union(*widest, config) : config;
    struct choice *choice = find_choice(visuals, description);
    if (choice || (choice = ARRAY_PUSH(&visuals->choices, struct choice)))
        *choice = (struct choice){description, config};
    pthread_mutex_unlock(&visuals->lock);
}

static const struct config *shared_config(struct x11_visuals *visuals, enum config_visual kind,
                                          const void *description)
{
    pthread_mutex_lock(&visuals->lock);
    if (!visuals->widest[kind] && description)
        visuals->widest[kind] = config_general(kind);
    const struct choice *choice = find_choice(visuals, description);
    const struct config *config =
        choice && choice->config->visual == kind ? choice->config : visuals->widest[kind];
    pthread_mutex_unlock(&visuals->lock);
    return config ? config : config_general(kind);
}

const struct config *x11_visuals_config(struct x11_visuals *visuals, const xcb_screen_t *screen,
                                        xcb_visualid_t id, const void *description)
{
    int depth;
    const xcb_visualtype_t *visual = x11_find_visual(screen, id, &depth);
    if (!visual)
        return NULL;
    const enum config_visual kind = visual->_class == XCB_VISUAL_CLASS_DIRECT_COLOR
                                        ? CONFIG_DIRECT_COLOR
                                    : depth == TRANSLUCENT_DEPTH ? CONFIG_TRANSLUCENT
                                                                 : CONFIG_TRUE_COLOR;
    if (id == visuals->shared[kind])
        return shared_config(visuals, kind, description);
    for (int i = 0; i < CONFIG_COUNT; i++)
        if (visuals->of_config[i] == id)
            return &configs[i];
    return config_general(kind);
}
