/* Hands tasks to the device's prepass, which runs them before the submission's draws. */
#ifndef VELLUM_DRAW_RECORD_GEOMETRY_PASS_H
#define VELLUM_DRAW_RECORD_GEOMETRY_PASS_H

#include "draw/record/contents.h"
#include "draw/record/recorder.h"

/* The room that recording them takes in the recorder's block. */
size_t tasks_table_size(const struct pass_tasks *tasks);

/* These come after record_bindings. This fetches and shades, with the target as scratch memory. */
bool record_shading(struct recorder *recorder, const struct pass_tasks *tasks,
                    struct gpu_span target);
/* Runs the whole pass, and binds its results for drawing. If this succeeds, the caller calls
 * gpu_scratch_release once it has drawn them. */
bool record_geometry_pass(struct recorder *recorder, const struct batch *batch);

#endif
