driver_sources += files(
  'capture.c',
  'transform.c',
)
