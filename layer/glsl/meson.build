foreach frame : ['vertex_stage.glsl', 'fragment_stage.glsl', 'sampling.glsl']
  driver_sources += custom_target(frame + '.h',
    input: ['embed_glsl.py', meson.project_source_root() / 'shaders' / frame],
    output: frame + '.h',
    depfile: frame + '.d',
    command: [python, '@INPUT@', '@OUTPUT@', '@DEPFILE@'])
endforeach

driver_sources += files('stage.c', 'stage_source.c')
driver_dependencies += dependency('dl')

# icd/ links these into a module, which has to lie beside the vendor library.
glsl_module_dependency = declare_dependency(
  sources: files('module/module.cpp'),
  include_directories: driver_includes,
  dependencies: [dependency('spirv'), dependency('glslang'),
                 meson.get_compiler('cpp').find_library('glslang-default-resource-limits')])

subdir('arb')
