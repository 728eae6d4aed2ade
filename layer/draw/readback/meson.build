driver_sources += files(
  'location.c',
  'shading.c',
  'sink_queue.c',
)
