gl_test_sources += files(
  'egl_15_test.cpp',
  'egl_test.cpp',
  'egl_x11_test.cpp',
  'glx_config_test.cpp',
  'glx_context_test.cpp',
  'glx_drawable_test.cpp',
  'glx_font_test.cpp',
  'launcher_test.cpp',
  'lifetime_test.cpp',
  'presenting_test.cpp',
  'process_test.cpp',
  'refusal_test.cpp',
  'report_test.cpp',
  'resize_test.cpp',
  'wayland_test.cpp',
  'window_test.cpp',
  'egl_client.cpp',
  'subprocess.cpp',
  'x_client.cpp',
)

xdg_shell = dependency('wayland-protocols').get_variable('pkgdatadir') / 'stable/xdg-shell/xdg-shell.xml'
wayland_scanner = find_program('wayland-scanner')
xdg_shell_header = custom_target(input: xdg_shell, output: 'xdg-shell.h',
  command: [wayland_scanner, 'client-header', '@INPUT@', '@OUTPUT@'])
xdg_shell_code = custom_target(input: xdg_shell, output: 'xdg-shell.c',
  command: [wayland_scanner, 'private-code', '@INPUT@', '@OUTPUT@'])
gl_test_dependencies += [
  dependency('egl'),
  dependency('wayland-egl'),
  dependency('x11-xcb'),
  declare_dependency(sources: xdg_shell_header,
    link_with: static_library('xdg-shell', xdg_shell_code, dependencies: dependency('wayland-client'))),
]

# What ends or splits a process needs one of its own.
test_depends += [
  launcher,
  self_test,
  shared_module('broken-gl', 'broken_gl.c'),
  executable('process-scenarios', 'process_scenarios.c',
    dependencies: [dependency('gl'), dependency('x11'), dependency('threads')]),
  executable('refusal-scenarios', 'refusal_scenarios.c',
    dependencies: [dependency('egl'), dependency('gl'), dependency('x11')]),
  executable('reload-scenario', 'reload_scenario.c',
    dependencies: [dependency('x11'), dependency('dl')]),
]

# glxgears cannot load a driver that was built with a sanitizer.
if get_option('b_sanitize') == 'none'
  foreach way : ['package', 'clone']
    test('install from a ' + way, python,
      args: ['-m', 'tests.winsys.install_test', way, meson.project_build_root()],
      suite: 'install', depends: [launcher, vendor_library, glsl_module, self_test], kwargs: test_settings)
  endforeach
endif
