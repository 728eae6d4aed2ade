driver_sources += files(
  'capture.c',
  'lighting.c',
  'transform.c',
)
