# The package is put together in python/pacswarm of the build folder, which is
# where the executable looks for it.
set(package ${PROJECT_BINARY_DIR}/python/pacswarm)

file(GLOB sources CONFIGURE_DEPENDS *.cc)
Python3_add_library(python_package MODULE WITH_SOABI ${sources})
target_link_libraries(python_package PRIVATE pacswarm_cli pybind11::headers
  ${CMAKE_DL_LIBS})
target_compile_options(python_package PRIVATE
  -Wall -Wextra -Wshadow $<$<BOOL:${PACSWARM_WERROR}>:-Werror>)
set_target_properties(python_package PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
# The two must be of the same source.
add_dependencies(pacswarm python_package)

file(GLOB modules CONFIGURE_DEPENDS pacswarm/*.py pacswarm/*.pyi pacswarm/py.typed)
file(MAKE_DIRECTORY ${package}/bin)
foreach(module ${modules})
  get_filename_component(name ${module} NAME)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ../../../pacswarm ${package}/bin/pacswarm SYMBOLIC)

# Under a prefix it serves the executable. A wheel has the executable inside.
set(private lib/pacswarm/pacswarm)
file(CREATE_LINK ../../../../bin/pacswarm ${CMAKE_CURRENT_BINARY_DIR}/installed_link SYMBOLIC)
install(TARGETS python_package DESTINATION ${private})
install(FILES ${modules} DESTINATION ${private})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/installed_link
  DESTINATION ${private}/bin RENAME pacswarm)
install(TARGETS python_package DESTINATION . COMPONENT wheel EXCLUDE_FROM_ALL)
