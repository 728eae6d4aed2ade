driver_sources += files(
  'adapter.c',
  'choice.c',
  'device.c',
  'features.c',
  'process.c',
  'quirks.c',
  'stats.c',
)
