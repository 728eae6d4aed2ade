project('vellum', 'c', 'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: ['c_std=c11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=debugoptimized'])

cc = meson.get_compiler('c')
python = find_program('python3')

# Contraction would make the CPU's vertex positions differ from the device's.
add_project_arguments('-D_GNU_SOURCE', '-ffp-contract=off', '-fno-math-errno', '-Wshadow',
                      '-Wmissing-prototypes', '-Wvla', language: 'c')
if host_machine.cpu_family() == 'x86'
  # So would the x87's extra precision. Old programs and Wine call with a stack aligned to 4 bytes.
  add_project_arguments('-msse2', '-mfpmath=sse', '-mstackrealign', language: ['c', 'cpp'])
  add_project_arguments('-Wno-psabi', language: 'c') # no 64-bit atomic crosses the library's ABI
endif
add_project_arguments('-DVELLUM_VERSION="@0@"'.format(meson.project_version()),
                      language: ['c', 'cpp'])

driver_includes = include_directories('.', 'layer')
driver_sources = []
driver_dependencies = [cc.find_library('m'), dependency('threads'), dependency('libxxhash')]

subdir('shaders')
subdir('layer')
subdir('icd')
launcher = executable('vellum-run', dependencies: launcher_dependency, install: true)
subdir('examples')
subdir('packaging')
subdir('tests')
if catch2.found()
  subdir('tests/gpus')
endif
