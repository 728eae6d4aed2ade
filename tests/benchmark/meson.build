benchmark_program = executable('workloads', 'cliffs.c', 'main.c', 'models.c', 'probes.c', 'workloads.c',
  include_directories: include_directories('..'),
  dependencies: [dependency('gl'), dependency('x11'), cc.find_library('m')])

test('budgets', python, args: ['-m', 'tests.benchmark.budgets'],
  env: {'BUILD_DIR': meson.project_build_root()},
  suite: 'lavapipe', depends: [test_depends, benchmark_program], kwargs: test_settings)
