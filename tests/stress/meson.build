described_commands = custom_target('described-commands',
  input: 'describe_commands.py',
  output: 'commands.cpp',
  command: [python, '-B', '@INPUT@', gl_registry, api_folder / 'tables'],
  depends: api_generated,
  env: generator_environment,
  capture: true)

# A program of its own, so that a sanitizer's build need not compile the other tests.
stress_tests = executable('stress-tests', described_commands,
  'arguments.cpp',
  'misuse_test.cpp',
  'misuser.cpp',
  'scenes.cpp',
  'threads_test.cpp',
  dependencies: [gl_test_support, gl_test_dependencies],
  kwargs: test_program_settings)

foreach device : devices
  test('stress on ' + device, python, args: [launch, '--device', device, stress_tests],
    suite: device, depends: test_depends, kwargs: test_settings)
endforeach

alias_target('stress', stress_tests, launcher, vendor_library, glsl_module, fault_layer)
