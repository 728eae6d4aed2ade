driver_sources += files(
  'clip.c',
  'line.c',
  'line_aliased.c',
  'line_rectangle.c',
  'pixels.c',
  'point.c',
  'polygon.c',
  'polygon_smooth.c',
  'segments.c',
  'setup.c',
  'shape.c',
  'sink.c',
)
