format_rows = custom_target('format_rows',
  input: [api_folder / 'generator' / 'formats.py', api_folder / 'tables' / 'formats.txt'],
  output: ['format_rows.c', 'format_rows.h'],
  command: [python, '@INPUT@', '@OUTPUT@'])

# These need no context, so the fuzzer builds them alone.
pixel_conversion_sources = [
  format_rows,
  files('convert.c', 'format.c', 's3tc.c', 'shuffle.c', 'span.c', 'transfer.c', 'view.c'),
]

driver_sources += pixel_conversion_sources
driver_sources += files('bitmap.c', 'client.c', 'maps.c', 'modes.c', 'rectangle.c', 'stipple.c')
