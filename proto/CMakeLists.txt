file(GLOB schemas CONFIGURE_DEPENDS *.proto)
set(generated ${PROJECT_BINARY_DIR}/generated)
# The installed Python agent gets these, so that it needs no protoc.
set(python ${PROJECT_BINARY_DIR}/python)
file(MAKE_DIRECTORY ${generated} ${python}/proto)
file(TOUCH ${python}/proto/__init__.py)
foreach(schema ${schemas})
  get_filename_component(name ${schema} NAME_WE)
  list(APPEND sources
    ${generated}/proto/${name}.pb.cc ${generated}/proto/${name}.pb.h)
endforeach()
add_custom_command(
  OUTPUT ${sources}
  COMMAND protobuf::protoc -I ${PROJECT_SOURCE_DIR} --cpp_out ${generated}
          --python_out ${python} ${schemas}
  DEPENDS ${schemas})
add_library(pacswarm_proto STATIC ${sources})
target_include_directories(pacswarm_proto SYSTEM PUBLIC ${generated})
target_link_libraries(pacswarm_proto PUBLIC protobuf::libprotobuf)
set_target_properties(pacswarm_proto PROPERTIES UNITY_BUILD OFF)
