driver_sources += files(
  'feedback.c',
  'render_mode.c',
  'selection.c',
)
