unoptimized = ['optimization=0']
fault_layer = shared_library('fault-layer',
  'layer/discrete_device.cpp',
  'layer/discrete_memory.cpp',
  'layer/failing.cpp',
  'layer/layer.cpp',
  'layer/listening.cpp',
  'layer/plan.cpp',
  'layer/presenting.cpp',
  'layer/tiler_device.cpp',
  'layer/tiler_rendering.cpp',
  include_directories: driver_includes,
  dependencies: [vulkan_dependency.partial_dependency(compile_args: true), dependency('xcb')],
  override_options: unoptimized)
configure_file(input: 'layer/manifest.json', output: 'VkLayer_VELLUM_faults.json',
  command: ['cp', '@INPUT@', '@OUTPUT@'])
test_depends += fault_layer

# The vendor library once more, with an allocator that can fail, and its compiler beside it.
wrap_arguments = []
foreach function : ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'strdup', 'strndup', 'asprintf',
                    'free']
  wrap_arguments += '-Wl,--wrap=' + function
endforeach
faulty_vendor = shared_library('GLX_vellum_faulty', 'wrapped_malloc.cpp',
  objects: vendor_library.extract_all_objects(recursive: false),
  include_directories: driver_includes,
  link_whole: driver_library,
  link_with: fault_layer,
  dependencies: driver_dependencies + vendor_dependencies,
  link_args: wrap_arguments + ['-Wl,-z,nodelete'],
  override_options: unoptimized,
  soversion: '0')
faulty_compiler = custom_target(input: glsl_module, output: 'libvellum-glsl.so',
  command: ['ln', '-sfr', '@INPUT@', '@OUTPUT@'])

mocks = [
  shared_module('mock-icd', 'mock/icd.cpp',
    dependencies: [vulkan_dependency.partial_dependency(compile_args: true), dependency('dl'),
                   dependency('egl')],
    override_options: unoptimized),
  shared_module('EGL_nvidia-mock', 'mock/egl_vendor.cpp', override_options: unoptimized),
  executable('print-renderer', 'mock/print_renderer.cpp',
    dependencies: [dependency('egl'), dependency('gl'), dependency('x11')],
    override_options: unoptimized),
]

choice_tests = executable('choice-tests', 'device_choice_test.cpp', '../winsys/subprocess.cpp',
  dependencies: test_support,
  kwargs: test_program_settings)
test('device choice', python, args: [launch, '--no-validation', choice_tests],
  suite: 'lavapipe', depends: test_depends + mocks, kwargs: test_settings)

executable('fault-tests',
  'child.cpp',
  'labels_test.cpp',
  'memory_test.cpp',
  'presenting_test.cpp',
  'scene.cpp',
  'scene_geometry.cpp',
  'scene_images.cpp',
  'scene_programs.cpp',
  'stall_test.cpp',
  'sweep_test.cpp',
  link_with: fault_layer,
  link_depends: [faulty_vendor, faulty_compiler],
  dependencies: [device_test_support, gl_test_dependencies],
  include_directories: driver_includes,
  kwargs: test_program_settings)
