# The example is an ordinary OpenGL program: it links the system's libGL, and nothing of Vellum's.
example_dependencies = [
  dependency('gl', required: false, disabler: true),
  dependency('libpng', required: false, disabler: true),
  dependency('x11'),
  cc.find_library('m'),
]
drawing_example = executable('drawing', 'drawing.c', 'flange.c', 'lettering.c', 'pen.c',
  dependencies: example_dependencies)
