driver_sources += files(
  'compile.c',
  'descriptors.c',
  'pipelines.c',
  'shader.c',
  'stages.c',
)
