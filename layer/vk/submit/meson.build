driver_sources += files(
  'barriers.c',
  'commands.c',
  'pacing.c',
  'prologue.c',
  'query.c',
  'queue.c',
)
