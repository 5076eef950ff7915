cmake_minimum_required(VERSION 3.22)
project(pacswarm VERSION 0.1.0 LANGUAGES CXX)

option(PACSWARM_TESTS "Build the tests and benchmarks" OFF)
# Most compile time goes on library headers, which a unity build reads once for
# many files. Turn it off for quicker rebuilds of single files.
option(PACSWARM_UNITY "Compile each folder's files together" ON)
option(PACSWARM_WERROR "Treat compiler warnings as errors" $ENV{PACSWARM_WERROR})

set(PACSWARM_METHODS "$ENV{PACSWARM_METHODS}" CACHE PATH
  "A folder whose planners/, filters/, vehicles/, sensors/ and media/ are built in")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The Python extension links the same libraries as the executable. Hidden
# symbols keep them as fast as they would be without that.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Every processor must give the same bits. So nothing fuses a multiply with an
# add, and Eigen uses no vector code of its own, which would fuse them on ARM64
# and add in an order that depends on the vector width.
add_compile_options(-ffp-contract=off -fsigned-char)
add_compile_definitions(EIGEN_DONT_VECTORIZE EIGEN_UNROLLING_LIMIT=200)
# Wide vectors never cross a call: see common/base/lanes.h.
add_compile_options(-fno-math-errno -fno-plt -Wno-psabi)
add_compile_definitions(PACSWARM_VERSION="${PROJECT_VERSION}")
set(PACSWARM_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")
if(PACSWARM_SANITIZE)
  add_compile_options(-fsanitize=${PACSWARM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${PACSWARM_SANITIZE})
  add_compile_definitions(PACSWARM_SANITIZED)
endif()
set(CMAKE_UNITY_BUILD ${PACSWARM_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

find_library(SLEEF_LIBRARY sleef REQUIRED)
include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES ${SLEEF_LIBRARY})
check_cxx_symbol_exists(Sleef_cinz_sincosd1_u35purec sleef.h SLEEF_HAS_CINZ)
unset(CMAKE_REQUIRED_LIBRARIES)
if(NOT SLEEF_HAS_CINZ)
  set(found ${SLEEF_LIBRARY})
  # So that the next attempt looks again.
  unset(SLEEF_HAS_CINZ CACHE)
  unset(SLEEF_LIBRARY CACHE)
  message(FATAL_ERROR "pacswarm needs SLEEF 3, from 3.5 on, for the Sleef_cinz_* "
    "functions, which SLEEF 4 dropped. They are missing from sleef.h or ${found}.")
endif()
find_package(absl REQUIRED)
find_package(Boost 1.81 REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(OpenSSL 3 REQUIRED)
find_package(Protobuf REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)
add_compile_definitions(XXH_INLINE_ALL)
# The Python package is built wherever pybind11 is found. Unless another
# interpreter is named, it is for the one that has the distribution's packages.
find_program(Python3_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python3 3.9 QUIET COMPONENTS Interpreter Development.Module)
if(Python3_FOUND AND NOT PACSWARM_SANITIZE)
  find_package(pybind11 2.10 QUIET CONFIG)
endif()
include(common/model/kinds.cmake)

# Makes the library pacswarm_NAME from every source file below the current
# folder. Further arguments are what it links against.
function(pacswarm_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
  list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
  add_library(pacswarm_${name} STATIC ${sources})
  target_include_directories(pacswarm_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(pacswarm_${name} PUBLIC ${ARGN})
  target_compile_options(pacswarm_${name} PRIVATE
    -Wall -Wextra -Wshadow $<$<BOOL:${PACSWARM_WERROR}>:-Werror>)
endfunction()

add_subdirectory(proto)
add_subdirectory(common)
add_subdirectory(agent)
add_subdirectory(world)
add_subdirectory(coordinator)
add_subdirectory(runtime)
add_subdirectory(study)
add_subdirectory(report)
add_subdirectory(cli)
if(pybind11_FOUND)
  add_subdirectory(python)
endif()
include(deploy/packaging.cmake)

if(PACSWARM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
