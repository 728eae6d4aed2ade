driver_sources += files(
  'buffer.c',
)
