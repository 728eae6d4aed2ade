driver_sources += files(
  'format.c',
  'host_copy.c',
  'image.c',
  'storage.c',
  'transfer.c',
  'upload.c',
)
