shader_builds += [
  ['meta_cover_vert', files('cover.vert'), []],
  ['meta_color_frag', files('color.frag'), []],
  ['meta_empty_frag', files('empty.frag'), []],
  ['meta_depth_frag', files('depth.frag'), []],
  ['meta_depth_multisample_frag', files('depth.frag'), ['-DMULTISAMPLE']],
  ['meta_stencil_frag', files('stencil.frag'), []],
  ['meta_stencil_multisample_frag', files('stencil.frag'), ['-DMULTISAMPLE']],
]
