install_man(configure_file(input: 'vellum-run.1.in', output: 'vellum-run.1',
  configuration: {'VERSION': meson.project_version()}))
alias_target('installed', launcher, vendor_library, glsl_module, self_test)
install_data('../LICENSE', rename: 'copyright', install_dir: get_option('datadir') / 'doc/vellum')
