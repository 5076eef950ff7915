pacswarm_library(model pacswarm_base pacswarm_proto absl::inlined_vector Eigen3::Eigen)
pacswarm_add_users_kinds(pacswarm_model vehicles sensors)
