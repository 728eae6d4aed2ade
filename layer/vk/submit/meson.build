driver_sources += files(
  'barriers.c',
  'commands.c',
  'pacing.c',
  'prepass.c',
  'prologue.c',
  'query.c',
  'queue.c',
)
