driver_sources += files('environment.c', 'export.c', 'image.c', 'level.c', 'mipmap.c', 'object.c',
                        'padding.c', 'parameters.c', 'readback.c', 'sampling.c', 'target.c',
                        'texels.c')
