driver_sources += files('object.c', 'parameters.c', 'query.c', 'resolve.c')
