subdir('device')
subdir('image')
subdir('memory')
subdir('pipeline')
subdir('present')
subdir('render')
subdir('submit')

vulkan_dependency = dependency('vulkan', version: '>=1.3.230')
driver_dependencies += [vulkan_dependency, dependency('xcb')]
