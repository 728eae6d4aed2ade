catch2 = dependency('catch2', version: '>=2.13', required: get_option('tests'))
if not catch2.found()
  subdir_done()
endif

# Each folder adds to these. docs/testing.md says which kind of test belongs where.
gl_test_sources = []     # draw through libGL, on every test device
device_test_sources = [] # call the driver's own functions on a Vulkan device, on every test device
unit_test_sources = []   # call the driver's own functions, with no device
gl_test_dependencies = [dependency('gl'), dependency('x11'), dependency('threads')]
unit_test_dependencies = [driver_dependency]
test_depends = [vendor_library] # targets that must be built before any test runs
fuzz_targets = {}               # name: the sources that define LLVMFuzzerTestOneInput

subdir('support')
subdir('vk')
subdir('state')
subdir('texture')
subdir('glsl')
subdir('arb')
subdir('raster')
subdir('benchmark')
subdir('winsys')
subdir('faults')
subdir('stress')

gl_tests = executable('gl-tests', gl_test_sources,
  dependencies: [gl_test_support, gl_test_dependencies],
  kwargs: test_program_settings)
# The driver looks for its shader compiler beside the file that it is linked into.
custom_target(input: glsl_module, output: 'libvellum-glsl.so', build_by_default: true,
  command: ['ln', '-sfr', '@INPUT@', '@OUTPUT@'])
device_tests = executable('device-tests', device_test_sources,
  dependencies: [device_test_support, unit_test_dependencies],
  kwargs: test_program_settings)
unit_tests = executable('unit-tests', unit_test_sources,
  dependencies: [test_support, unit_test_dependencies],
  kwargs: test_program_settings)

test('unit', unit_tests, suite: 'unit', env: {'VELLUM_FATAL_ASSERTIONS': '1'}, kwargs: test_settings)
foreach device : devices
  test('device on ' + device, python, args: [launch, '--device', device, device_tests],
    suite: device, depends: test_depends, kwargs: test_settings)
  test('gl on ' + device, python, args: [launch, '--device', device, gl_tests],
    suite: device, depends: test_depends, kwargs: test_settings)
endforeach

if get_option('fuzzers')
  foreach name, sources : fuzz_targets
    executable('fuzz-' + name, sources,
      dependencies: unit_test_dependencies,
      link_args: '-fsanitize=fuzzer')
  endforeach
endif
