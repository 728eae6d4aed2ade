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

# Thread-exit, fork and XCloseDisplay hooks point into the library, so it is never unloaded.
vendor_library = shared_library('GLX_vellum',
  link_whole: driver_library,
  dependencies: driver_dependencies,
  link_args: ['-Wl,-z,nodelete', '-Wl,--version-script=' + meson.current_source_dir() / 'vendor.map'],
  link_depends: 'vendor.map',
  soversion: '0',
  install: true)

shared_module('vellum-glsl',
  dependencies: glsl_module_dependency,
  gnu_symbol_visibility: 'hidden',
  link_args: ['-Wl,--exclude-libs,ALL', '-Wl,--gc-sections', '-Wl,--no-undefined'],
  install: true)
