generator_environment = {'PYTHONPATH': api_folder / 'generator'}
advertised = custom_target('advertised',
  input: 'list_advertised.py',
  output: 'advertised.h',
  command: [python, '-B', '@INPUT@', gl_registry, api_folder / 'tables'],
  depend_files: api_folder / 'tables' / 'extensions.api',
  env: generator_environment,
  capture: true)

gl_test_sources += advertised
gl_test_sources += files(
  'attribute_stack_test.cpp',
  'buffer_test.cpp',
  'debug_test.cpp',
  'evaluator_test.cpp',
  'feedback_test.cpp',
  'get_test.cpp',
  'limit_test.cpp',
  'list_test.cpp',
  'matrix_test.cpp',
  'query_test.cpp',
  'selection_test.cpp',
)
unit_test_sources += [advertised, files('dispatch_test.cpp')]

# This case is hidden since it fills a gigabyte. It runs once, and not under a sanitizer.
if get_option('b_sanitize') == 'none'
  test('largest primitive', python,
    args: [launch, meson.project_build_root() / 'tests/gl-tests', '[.][limit]'],
    suite: 'lavapipe', depends: test_depends, kwargs: test_settings)
endif
