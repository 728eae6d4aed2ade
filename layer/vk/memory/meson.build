driver_sources += files(
  'buffer.c',
  'memory.c',
  'pool.c',
  'ranges.c',
  'ring.c',
  'scratch.c',
)
