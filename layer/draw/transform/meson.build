driver_sources += files(
  'transform.c',
)
