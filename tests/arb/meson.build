unit_test_sources += files('parser_test.cpp')
gl_test_sources += files(
  'fragment_test.cpp',
  'instruction_test.cpp',
  'object_test.cpp',
  'vertex_test.cpp',
)
fuzz_targets += {'arb': files('parser_fuzzer.c')}
