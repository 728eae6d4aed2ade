driver_sources += files(
  'meta.c',
)
