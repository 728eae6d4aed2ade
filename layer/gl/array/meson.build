driver_sources += files(
  'array.c',
  'object.c',
)
