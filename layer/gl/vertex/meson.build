driver_sources += files(
  'array_draw.c',
  'buffer_cache.c',
  'buffer_draw.c',
  'buffer_lines.c',
  'fetch.c',
  'immediate.c',
  'list_geometry.c',
  'list_mesh.c',
  'raster.c',
  'vertex.c',
)
