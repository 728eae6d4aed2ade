driver_sources += files(
  'list.c',
)
