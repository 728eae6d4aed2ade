base_sources = files('array.c', 'disk_cache.c', 'hash_map.c', 'log.c', 'options.c')
driver_sources += base_sources
