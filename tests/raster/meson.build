gl_test_sources += files(
  'aliased_lines_test.cpp',
  'array_draw_test.cpp',
  'blend_test.cpp',
  'clip_plane_test.cpp',
  'combiner_test.cpp',
  'device_lines_test.cpp',
  'interpolation_test.cpp',
  'list_geometry_test.cpp',
  'logic_op_test.cpp',
  'paths.cpp',
  'points_test.cpp',
  'polygon_mode_test.cpp',
  'polygon_offset_test.cpp',
  'polygon_stipple_test.cpp',
  'reference.cpp',
  'smooth_test.cpp',
)
device_test_sources += files(
  'geometry_pass_test.cpp',
  'invariance_test.cpp',
  'readback_test.cpp',
  'routes.cpp',
)
