driver_sources += files(
  'bindings.c',
  'clear.c',
  'dynamic_state.c',
  'pass.c',
  'render.c',
  'sampler.c',
  'target.c',
  'vertex_input.c',
)
