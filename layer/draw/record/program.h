/* The shaders of a batch, their key and their vertex input. A key keeps only what the batch's
 * shaders read, since every distinct key costs a pipeline. */
#ifndef VELLUM_DRAW_RECORD_PROGRAM_H
#define VELLUM_DRAW_RECORD_PROGRAM_H

#include "draw/record/contents.h"
#include "draw/record/recorder.h"

/* Adds the words that the vertex stage needs to write these varyings. */
void vertex_stage_key(const struct draw_vertex_state *vertex, uint32_t varyings,
                      uint32_t key[KEY_WORDS]);

bool record_program(struct recorder *recorder, const struct batch *batch, uint32_t primitive_key);
void record_vertex_input(struct recorder *recorder, const struct batch *batch);

#endif
