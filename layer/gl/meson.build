# The headers must be built in this folder, to be included as "gl/state.h" and "gl/commands.h".
api_folder = meson.project_source_root() / 'layer' / 'api'
gl_registry = files('/usr/share/khronos-api/gl.xml')
api_generated = custom_target('api-tables',
  output: ['commands.h', 'state.h', 'state.c', 'entry_points.c'],
  depfile: 'tables.d',
  command: [python, '-B', api_folder / 'generator' / 'generate.py', gl_registry,
            api_folder / 'tables', '@OUTDIR@'])
driver_sources += api_generated
driver_dependencies += declare_dependency(sources: [api_generated[0], api_generated[1]])

driver_sources += files(
  'array.c',
  'array_object.c',
  'attribute_stack.c',
  'buffer.c',
  'context.c',
  'debug.c',
  'error.c',
  'evaluator.c',
  'evaluator_map.c',
  'feedback.c',
  'fragment.c',
  'get.c',
  'hint.c',
  'label.c',
  'lighting.c',
  'list.c',
  'material.c',
  'matrix.c',
  'matrix_stack.c',
  'names.c',
  'query.c',
  'raster_position.c',
  'rasterization.c',
  'render_mode.c',
  'selection.c',
  'sync.c',
  'transform.c',
  'values.c',
)

subdir('texture')
subdir('pixel')
subdir('framebuffer')
subdir('program')
subdir('arb')
subdir('vertex')
subdir('derive')
