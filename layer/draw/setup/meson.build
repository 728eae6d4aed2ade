driver_sources += files(
  'clip.c',
  'cover_writer.c',
  'line.c',
  'pixels.c',
  'point.c',
  'polygon.c',
  'primitives.c',
  'setup.c',
  'sink.c',
)
