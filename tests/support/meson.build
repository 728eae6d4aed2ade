cpp = meson.get_compiler('cpp')

# Catch2 3 and Debian's Catch2 2 both ship a compiled main, which saves half a minute.
if catch2.version().version_compare('>=3')
  catch2_main = dependency('catch2-with-main')
else
  catch2_main = cpp.find_library('Catch2WithMain', required: false)
  if not catch2_main.found()
    catch2_main = declare_dependency(
      link_with: static_library('catch2-main', 'main.cpp', dependencies: catch2))
  endif
endif

# Tests spend their time in the driver and the compiler, so they are not optimized.
test_program_settings = {
  'cpp_pch': meson.current_source_dir() / 'pch/prefix.h',
  'override_options': ['optimization=0', 'debug=false', 'werror=false'],
}

test_support = declare_dependency(
  dependencies: [catch2, catch2_main],
  include_directories: include_directories('..'),
  compile_args: [
    '-DVELLUM_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
    '-DVELLUM_BUILD_DIR="@0@"'.format(meson.project_build_root()),
  ])
device_test_support = declare_dependency(
  dependencies: test_support,
  sources: files('validation.cpp'))
gl_test_support = declare_dependency(
  dependencies: device_test_support,
  sources: files('canvas.cpp', 'picture.cpp'))

# test('name', python, args: [launch, '--device', device, program], kwargs: test_settings) runs any
# program on Vellum, under an X server of its own.
devices = ['lavapipe', 'minimal', 'swiftshader', 'tiler']
launch = ['-m', 'tests.support.launch', '--build', meson.project_build_root()]
test_settings = {'workdir': meson.project_source_root(), 'timeout': 900}

unit_test_sources += files('layering_test.cpp')
device_test_sources += files('offscreen.cpp')
