driver_sources += files(
  'flip.c',
  'pin.c',
  'presenter.c',
  'readback.c',
  'surface.c',
  'swapchain.c',
)
