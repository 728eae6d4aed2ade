/* Frames drawn the way that old OpenGL programs draw them. */
#ifndef VELLUM_BENCHMARK_WORKLOADS_H
#define VELLUM_BENCHMARK_WORKLOADS_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <stdbool.h>

enum { WIDTH = 800, HEIGHT = 600 };

struct frame {
    int number;  /* objects are made in frame 0 */
    int scale;   /* multiplies the amount of work, for the workloads that check growth */
    GLenum form; /* the workload's */
};

struct workload {
    const char *name;
    void (*draw)(struct frame frame);
    GLenum form; /* tells apart the workloads that share a function */
};

/* Each list ends with a NULL name. Those named cold-* are timed from the start of the process to
 * the end of the first frame. The probes are for budgets and pictures, not for comparing speeds. */
extern const struct workload workloads[], probes[], cliffs[];

/* The same sequence in every frame. */
void restart_random(void);
int below(int limit);

extern unsigned char noise[1 << 16];

void flat_view(void);
void deep_view(int frame);
void torus(int steps);
void textured_square(int size);
/* Makes a program current that has only this shader. */
GLuint use_vertex_shader(const char *source);

void model_solid(struct frame frame);
void model_edges(struct frame frame);
void model_path(struct frame frame);
void model_path_dashed(struct frame frame);
void model_path_smooth(struct frame frame);
void model_cloud_smooth(struct frame frame);
void model_named_parts(struct frame frame);
void model_assembly(struct frame frame);

#endif
