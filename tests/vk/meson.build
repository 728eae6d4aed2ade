probe_shaders = []
foreach name : ['probe.vert', 'probe.frag', 'increment.comp']
  probe_shaders += custom_target(name,
    input: 'shaders' / name,
    output: name + '.spv.h',
    command: [glslc, '--target-env=vulkan1.1', '-mfmt=c', '-o', '@OUTPUT@', '@INPUT@'])
endforeach
device_test_sources += custom_target('arithmetic',
  input: 'shaders/arithmetic.comp',
  output: 'arithmetic.spv.h',
  depfile: 'arithmetic.d',
  command: [glslc, '--target-env=vulkan1.1', '-O', '-mfmt=c', '-MD', '-MF', '@DEPFILE@',
            '-I', meson.project_source_root() / 'shaders', '-o', '@OUTPUT@', '@INPUT@'])
foreach level : ['O0', 'O']
  unit_test_sources += custom_target('flow.' + level,
    input: 'shaders/flow.frag',
    output: 'flow.@0@.spv.h'.format(level),
    command: [glslc, '--target-env=vulkan1.1', '-' + level, '-mfmt=c', '-o', '@OUTPUT@', '@INPUT@'])
endforeach

unit_test_sources += probe_shaders + files(
  'choice_test.cpp',
  'containers_test.cpp',
  'disk_cache_test.cpp',
  'linker_test.cpp',
  'pool_test.cpp',
  'pruner_test.cpp',
  'ranges_test.cpp',
)
unit_test_dependencies += dependency('SPIRV-Tools')
device_test_sources += probe_shaders + files(
  'arithmetic_test.cpp',
  'buffer_test.cpp',
  'image_test.cpp',
  'render_test.cpp',
  'rig.cpp',
  'upload_test.cpp',
)
fuzz_targets += {'cache': files('disk_cache_fuzzer.c')}
