driver_sources += files(
  'geometry.c',
  'list.c',
  'mesh.c',
  'mesh_builder.c',
  'store.c',
)
