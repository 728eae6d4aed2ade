#version 450
/* For draws that only set stencil. */

void main() {}
