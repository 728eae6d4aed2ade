driver_sources += files(
  'assemble.c',
  'geometry.c',
  'mask.c',
)

subdir('batch')
subdir('context')
subdir('geometry')
subdir('meta')
subdir('readback')
subdir('record')
subdir('setup')
subdir('transform')
