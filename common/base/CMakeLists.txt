pacswarm_library(base
  absl::status absl::statusor absl::strings absl::str_format Threads::Threads
  ${SLEEF_LIBRARY})
