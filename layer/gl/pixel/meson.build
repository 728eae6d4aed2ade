format_entries = custom_target('format-entries',
  input: [api_folder / 'generator' / 'formats.py', api_folder / 'tables' / 'formats.txt'],
  output: ['format_entries.c', 'format_entries.h'],
  command: [python, '@INPUT@', '@OUTPUT@'])
driver_dependencies += declare_dependency(sources: format_entries[1])

driver_sources += format_entries[0]
driver_sources += files('bitmap.c', 'client.c', 'convert.c', 'format.c', 'maps.c', 'modes.c',
                        'rectangle.c', 'rescale.c', 's3tc.c', 'shuffle.c', 'span.c', 'stipple.c',
                        'transfer.c', 'view.c')
