driver_sources += files(
  'derive.c',
  'environment.c',
  'fragments.c',
  'interface.c',
  'rasterization.c',
  'textures.c',
  'vertices.c',
)
