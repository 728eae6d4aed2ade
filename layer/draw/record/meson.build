driver_sources += files(
  'bindings.c',
  'built_in.c',
  'destination.c',
  'magnify.c',
  'program.c',
  'record.c',
)
