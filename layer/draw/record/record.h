/* Turns a batch and the state into calls to the device. */
#ifndef VELLUM_DRAW_RECORD_RECORD_H
#define VELLUM_DRAW_RECORD_RECORD_H

#include "draw/record/contents.h"
#include "draw/record/recorder.h"

bool record_batch(struct recorder *recorder, const struct batch *batch);

#endif
