driver_sources += files(
  'block.c',
  'built_in.c',
  'destination.c',
  'draws.c',
  'geometry_pass.c',
  'magnify.c',
  'mode_indices.c',
  'pass_tasks.c',
  'program.c',
  'record.c',
  'recorder.c',
)
