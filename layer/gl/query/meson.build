driver_sources += files(
  'query.c',
  'sync.c',
)
