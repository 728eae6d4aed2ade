wrappers = meson.project_source_root() / 'shaders'
foreach text : [wrappers / 'vertex_stage.glsl', wrappers / 'fragment_stage.glsl',
                wrappers / 'sampling.glsl', 'print/noise.glsl']
  header = text.split('/')[-1] + '.h'
  driver_sources += custom_target(header,
    input: [text, 'embed_glsl.py'],
    output: header,
    depfile: header + '.d',
    command: [python, '@INPUT1@', '@INPUT0@', '@OUTPUT@', '@DEPFILE@'])
endforeach

driver_sources += files(
  'stage.c',
  'stage_source.c',
  'tree/builtin_function.c',
  'tree/builtin_variable.c',
  'tree/name.c',
  'tree/session.c',
  'tree/type.c',
  'preprocess/condition.c',
  'preprocess/macro.c',
  'preprocess/precedence.c',
  'preprocess/preprocessor.c',
  'preprocess/token.c',
  'parse/call.c',
  'parse/compile.c',
  'parse/constructor.c',
  'parse/declaration.c',
  'parse/expression.c',
  'parse/fold.c',
  'parse/function.c',
  'parse/node.c',
  'parse/operator.c',
  'parse/parser.c',
  'parse/scope.c',
  'parse/specifier.c',
  'parse/statement.c',
  'link/globals.c',
  'link/interface.c',
  'link/link.c',
  'link/routines.c',
  'link/uniforms.c',
  'print/expression.c',
  'print/lookup.c',
  'print/print.c',
  'print/statement.c',
  'print/support.c',
  'print/uniform.c',
)
driver_dependencies += dependency('dl')

# icd/ links these into a module, which has to lie beside the vendor library.
glsl_module_dependency = declare_dependency(
  sources: files('module/module.cpp'),
  include_directories: driver_includes,
  dependencies: [dependency('spirv'), dependency('glslang'),
                 meson.get_compiler('cpp').find_library('glslang-default-resource-limits')])

subdir('arb')
