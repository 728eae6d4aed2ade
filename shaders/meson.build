glslc = find_program('glslc')

# Rows of: name, source, flags. Each becomes NAME.spv.h, a C initialiser list of words.
shader_builds = [
  ['transformed_vert', 'transformed.vert', []],
  ['transformed_storage_vert', 'transformed.vert', ['-DFROM_STORAGE']],
  ['fixed_segments_vert', 'fixed.vert', ['-DUNITS=8', '-DSEGMENTS']],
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
