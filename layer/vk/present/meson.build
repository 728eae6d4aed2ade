driver_sources += files(
  'flip.c',
  'pin.c',
  'presenter.c',
  'shm.c',
  'surface.c',
  'swapchain.c',
)
