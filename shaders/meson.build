glslc = find_program('glslc')

# Rows of: name, source, flags. Each becomes NAME.spv.h, a C initialiser list of words.
shader_builds = [
  ['transformed_vert', 'transformed.vert', []],
  ['transformed_storage_vert', 'transformed.vert', ['-DFROM_STORAGE']],
  ['fetch_comp', 'geometry/fetch.comp', []],
  ['shade_0_comp', 'fixed.vert', ['-fshader-stage=comp', '-DSHADE_KERNEL', '-DUNITS=0']],
  ['shade_8_comp', 'fixed.vert', ['-fshader-stage=comp', '-DSHADE_KERNEL', '-DUNITS=8']],
  ['cover_comp', 'geometry/cover.comp', []],
  ['fill_comp', 'geometry/fill.comp', []],
  ['carry_comp', 'geometry/carry.comp', []],
  ['cover_vert', 'geometry/cover.vert', []],
  ['located_bitmap_vert', 'geometry/located_bitmap.vert', []],
]
foreach units : ['0', '1', '2', '8']
  foreach stage : ['vert', 'frag']
    shader_builds += [['fixed_@0@_@1@'.format(units, stage), 'fixed.' + stage, ['-DUNITS=' + units]]]
  endforeach
endforeach
subdir('meta')

foreach build : shader_builds
  driver_sources += custom_target(build[0],
    input: build[1],
    output: build[0] + '.spv.h',
    depfile: build[0] + '.d',
    command: [glslc, '--target-env=vulkan1.1', '-Werror', '-O', '-mfmt=c', build[2],
              '-I', meson.current_source_dir(), '-MD', '-MF', '@DEPFILE@',
              '-o', '@OUTPUT@', '@INPUT@'])
endforeach
