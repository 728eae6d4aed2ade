unit_test_sources += files(
  'constant_test.cpp',
  'language_test.cpp',
  'limit_test.cpp',
  'link_test.cpp',
  'preprocessor_test.cpp',
  'text_test.cpp',
)
gl_test_sources += files(
  'builtin_state_test.cpp',
  'dump_test.cpp',
  'execution_test.cpp',
  'indexing_test.cpp',
  'interface_test.cpp',
  'object_test.cpp',
  'sampler_test.cpp',
  'uniform_test.cpp',
  'varying_limit_test.cpp',
)
fuzz_targets += {'glsl': files('compiler_fuzzer.c')}
