subdir('meta')
