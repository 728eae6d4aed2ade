driver_sources += files(
  'attribute_stack.c',
  'fragment.c',
  'get.c',
  'hint.c',
  'lighting.c',
  'material.c',
  'matrix.c',
  'matrix_stack.c',
  'raster_position.c',
  'rasterization.c',
  'transform.c',
  'values.c',
)
