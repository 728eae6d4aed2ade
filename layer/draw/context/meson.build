driver_sources += files(
  'context.c',
  'raster.c',
  'route.c',
)
