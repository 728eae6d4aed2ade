gl_test_sources += files(
  'accumulation_test.cpp',
  'border_test.cpp',
  'float_test.cpp',
  'framebuffer_test.cpp',
  'level_test.cpp',
  'magnification_test.cpp',
  'objects.cpp',
  'parameter_test.cpp',
  'pixel_map_test.cpp',
  'red_green_test.cpp',
  's3tc_test.cpp',
  'srgb_test.cpp',
  'store_mode_test.cpp',
  'swap_test.cpp',
)
device_test_sources += files(
  'buffer_update_test.cpp',
  'probe_test.cpp',
  'rectangle_cost_test.cpp',
  'tiler_test.cpp',
)
unit_test_sources += files('conversion_test.cpp', 'range_set_test.cpp')
fuzz_targets += {'unpack': files('unpack_fuzzer.c')}
