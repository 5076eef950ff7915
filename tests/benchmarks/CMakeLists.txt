find_package(benchmark REQUIRED)
add_executable(kernels kernels.cc)
target_link_libraries(kernels PRIVATE oracle benchmark::benchmark_main)

add_executable(frames frames.cc)
target_link_libraries(frames PRIVATE
  pacswarm_coordinator benchmark::benchmark_main)

add_executable(tracker tracker.cc)
target_link_libraries(tracker PRIVATE pacswarm_agent)

add_executable(round_trip round_trip.cc)

# Debian's openmpi-bin has the compiler wrapper but not the headers, and
# find_package(MPI) then stops CMake instead of finding nothing.
execute_process(COMMAND mpicxx -E -x c++ -include mpi.h /dev/null
  RESULT_VARIABLE mpi_header_status OUTPUT_QUIET ERROR_QUIET TIMEOUT 60)
if(mpi_header_status EQUAL 0)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(MPI_FOUND)
  add_executable(mpi_ring mpi_ring.cc)
  target_link_libraries(mpi_ring PRIVATE MPI::MPI_CXX)
endif()

add_custom_target(benchmarks
  DEPENDS pacswarm kernels frames tracker round_trip
    $<TARGET_NAME_IF_EXISTS:mpi_ring>)
