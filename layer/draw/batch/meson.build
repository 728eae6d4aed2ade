driver_sources += files(
  'atlas.c',
  'batch.c',
  'mesh.c',
)
