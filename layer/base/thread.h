/* Vellum's own threads. */
#ifndef VELLUM_BASE_THREAD_H
#define VELLUM_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* Starts one that takes none of the program's signals. `name` has at most 15 characters. */
bool thread_start(pthread_t *thread, const char *name, void *(*run)(void *data), void *data);

#endif
