# All that ./dev gpus and ./dev bench --overhead run.
alias_target('noop-gpus', launcher, vendor_library, glsl_module, self_test, benchmark_program,
  shared_module('instant-gpu', 'instant_gpu.c'))
