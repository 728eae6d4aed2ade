driver_sources += files(
  'adapter.c',
  'device.c',
  'features.c',
  'process.c',
  'quirks.c',
  'stats.c',
)
