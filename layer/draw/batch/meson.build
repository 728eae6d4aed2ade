driver_sources += files(
  'atlas.c',
  'batch.c',
  'covers.c',
  'direct.c',
  'masks.c',
)
