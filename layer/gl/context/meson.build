driver_sources += files(
  'context.c',
  'debug.c',
  'error.c',
  'label.c',
  'names.c',
)
