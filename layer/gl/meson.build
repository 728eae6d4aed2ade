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

subdir('arb')
subdir('array')
subdir('buffer')
subdir('context')
subdir('derive')
subdir('evaluator')
subdir('framebuffer')
subdir('list')
subdir('pixel')
subdir('program')
subdir('query')
subdir('render_mode')
subdir('state')
subdir('texture')
subdir('vertex')
