/* VELLUM_DUMP_SHADERS: files for whoever debugs a shader. */
#ifndef VELLUM_BASE_DUMP_H
#define VELLUM_BASE_DUMP_H

#include <stddef.h>
#include <stdint.h>

/* Writes KIND-HASH.SUFFIX into the variable's folder. Does nothing if it is not set. */
void dump_file(const char *kind, uint64_t hash, const char *suffix, const void *bytes, size_t size);

#endif
