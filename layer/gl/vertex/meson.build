driver_sources += files(
  'array_draw.c',
  'array_read.c',
  'buffer_cache.c',
  'buffer_draw.c',
  'fetch.c',
  'immediate.c',
  'raster.c',
  'vertex.c',
)
