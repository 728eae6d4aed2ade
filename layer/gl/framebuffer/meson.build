driver_sources += files('attachment.c', 'blit.c', 'buffers.c', 'clear.c', 'framebuffer.c',
                        'read_cache.c', 'renderbuffer.c', 'selection.c', 'surface.c', 'window.c')
