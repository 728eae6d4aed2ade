driver_sources += files(
  'assemble.c',
  'context.c',
  'mask.c',
  'route.c',
)

subdir('batch')
subdir('meta')
subdir('record')
subdir('setup')
subdir('transform')
