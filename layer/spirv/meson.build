driver_sources += files(
  'fold.c',
  'link.c',
  'module.c',
  'prune.c',
  'uniform_varyings.c',
  'write.c',
)

cc.has_header('spirv/unified1/spirv.h', required: true)
