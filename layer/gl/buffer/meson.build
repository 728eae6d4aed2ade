driver_sources += files(
  'buffer.c',
  'device_copy.c',
  'range_set.c',
)
