driver_sources += files(
  'kind.c',
  'parts.c',
  'pass.c',
)
