pacswarm_library(agent pacswarm_net)
# g++ takes a copy of an empty std::optional of an Eigen type for a read of it.
target_compile_options(pacswarm_agent PRIVATE
  $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
pacswarm_add_users_kinds(pacswarm_agent planners filters)
