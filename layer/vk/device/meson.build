driver_sources += files(
  'adapter.c',
  'choice.c',
  'debug.c',
  'device.c',
  'features.c',
  'lock.c',
  'process.c',
  'quirks.c',
  'stats.c',
)
