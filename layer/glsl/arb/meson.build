driver_sources += files(
  'bindings.c',
  'instructions.c',
  'lexer.c',
  'opcodes.c',
  'parameters.c',
  'parser.c',
  'program.c',
  'state_bindings.c',
  'translate.c',
)
