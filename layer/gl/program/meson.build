driver_sources += files(
  'executable.c',
  'object.c',
  'program.c',
  'query.c',
  'resolve.c',
  'shader.c',
  'state_fetch.c',
  'uniform.c',
)
