# The driver is a static library first, so that tools, unit tests and fuzzers can link parts of it.
driver_library = static_library('vellum-driver', driver_sources,
  include_directories: driver_includes,
  dependencies: driver_dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true)
driver_dependency = declare_dependency(
  link_with: driver_library,
  include_directories: driver_includes,
  dependencies: driver_dependencies)

vendor_sources = files(
  'core/config.c',
  'core/config_view.c',
  'core/context.c',
  'core/exports.c',
  'core/object.c',
  'core/refusal.c',
  'core/surface.c',
  'egl/config.c',
  'egl/context.c',
  'egl/device.c',
  'egl/display.c',
  'egl/image.c',
  'egl/stubs.c',
  'egl/surface.c',
  'egl/swap.c',
  'egl/sync.c',
  'egl/vendor.c',
  'egl/wayland.c',
  'egl/x11.c',
  'glx/config.c',
  'glx/context.c',
  'glx/current.c',
  'glx/drawable.c',
  'glx/error.c',
  'glx/font.c',
  'glx/query.c',
  'glx/stubs.c',
  'glx/swap.c',
  'glx/vendor.c',
  'x11/display.c',
  'x11/drawable.c',
  'x11/error_names.c',
  'x11/output.c',
  'x11/pixels.c',
  'x11/requests.c',
  'x11/server.c',
  'x11/transfer.c',
  'x11/visuals.c',
)
vendor_dependencies = [
  dependency('glproto'),
  dependency('libglvnd'),
  dependency('wayland-client'),
  dependency('wayland-egl-backend'),
  dependency('x11'),
  dependency('x11-xcb'),
  dependency('xcb', version: '>=1.15'),
  dependency('xcb-shm'),
]

# A folder of its own: vellum-run puts it on the library path, where it must shadow nothing.
driver_install_dir = get_option('libdir') / 'vellum'

# Thread-exit, fork and XCloseDisplay hooks point into the library, so it is never unloaded.
vendor_library = shared_library('GLX_vellum', vendor_sources,
  include_directories: driver_includes,
  link_whole: driver_library,
  dependencies: driver_dependencies + vendor_dependencies,
  gnu_symbol_visibility: 'hidden',
  link_args: ['-Wl,-z,nodelete',
              '-Wl,--version-script=' + meson.current_source_dir() / 'vendor.map'],
  link_depends: 'vendor.map',
  soversion: '0',
  install: true,
  install_dir: driver_install_dir)

glsl_module = shared_module('vellum-glsl',
  dependencies: glsl_module_dependency,
  cpp_args: '-fno-rtti', # as glslang is built; UBSan would otherwise ask for its type information
  gnu_symbol_visibility: 'hidden',
  link_args: ['-Wl,--exclude-libs,ALL', '-Wl,--gc-sections', '-Wl,--no-undefined'],
  install: true,
  install_dir: driver_install_dir)

configure_file(input: 'egl/egl_vellum.json', output: '@PLAINNAME@',
  configuration: {'LIBRARY': 'libGLX_vellum.so.0'},
  install_dir: driver_install_dir)

# An ordinary OpenGL program, which vellum-run --report starts.
self_test = executable('vellum-self-test', 'self_test/main.c', 'self_test/reference.c',
  include_directories: driver_includes,
  dependencies: [dependency('gl'), dependency('egl'), cc.find_library('m')],
  install: true,
  install_dir: driver_install_dir)

launcher_to_driver = run_command(python, '-c', 'import os, sys; print(os.path.relpath(*sys.argv[1:]))',
  get_option('prefix') / driver_install_dir, get_option('prefix') / get_option('bindir'),
  check: true).stdout().strip()

# The top folder makes the executable from this, so that it lands in the top of the build folder.
launcher_dependency = declare_dependency(
  sources: files('run/bug_report.c', 'run/egl_vendors.c', 'run/installation.c', 'run/main.c',
                 'run/report.c'),
  compile_args: ['-DVELLUM_BUILT_DRIVER="icd"',
                 '-DVELLUM_INSTALLED_DRIVER="@0@"'.format(launcher_to_driver)],
  dependencies: [driver_dependency, dependency('dl')])
