/* The ways to the device. context/route.c chooses among them. */
#ifndef VELLUM_DRAW_ROUTE_H
#define VELLUM_DRAW_ROUTE_H

enum draw_route {
    DRAW_ROUTE_DIRECT,        /* the device's vertex stage and rasterizer do everything */
    DRAW_ROUTE_GEOMETRY_PASS, /* compute shaders run the vertex stage and make covers */
    DRAW_ROUTE_CPU,           /* the CPU does that, or hands the primitives to the sink */
    DRAW_ROUTE_COUNT,
};

#endif
