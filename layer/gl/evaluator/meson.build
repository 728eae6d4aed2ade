driver_sources += files(
  'evaluator.c',
  'map.c',
)
