base_sources = files('array.c', 'disk_cache.c', 'hash_map.c', 'log.c', 'options.c', 'reentry.c',
  'thread.c')
driver_sources += base_sources
driver_sources += files('assertion.c', 'dump.c')

configure_file(output: 'build_options.h',
  configuration: {'CHECKS_ASSERTIONS': get_option('tests').enabled().to_int()})
