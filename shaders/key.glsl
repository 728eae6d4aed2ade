#ifndef VELLUM_KEY_GLSL
#define VELLUM_KEY_GLSL

#extension GL_EXT_control_flow_attributes : require

#include "key.h"
#include "layout.h"
#include "uniforms.h"

layout(constant_id = KEY_PRIMITIVE) const uint primitive_key = 0u;
layout(constant_id = KEY_FRAGMENT) const uint fragment_key = 0u;

#endif
