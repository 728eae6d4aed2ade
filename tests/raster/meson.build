gl_test_sources += files(
  'aliased_lines_test.cpp',
  'array_draw_test.cpp',
  'interpolation_test.cpp',
  'invariance_test.cpp',
  'list_geometry_test.cpp',
  'logic_op_test.cpp',
  'paths.cpp',
  'points_test.cpp',
  'polygon_mode_test.cpp',
  'polygon_stipple_test.cpp',
  'reference.cpp',
  'smooth_test.cpp',
)
