driver_sources += files('dispatch.c')
