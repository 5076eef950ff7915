# Finds the kinds: the files of five folders, here and in PACSWARM_METHODS. It
# writes their names and traits into proto/method_kinds.h. See kinds.h.

# Sets `out` to the braces of the file's kTraits, on one line. The loader needs
# them, and may not depend on the agent or the coordinator, so they are copied.
function(pacswarm_read_traits file out)
  file(READ ${file} source)
  string(REGEX REPLACE "//[^\n]*" "" source "${source}")
  set(traits "{}")
  string(REGEX REPLACE "[ \t\r\n]+" " " source "${source}")
  set(declaration "(Vehicle|Sensor|Filter|Planner|Medium)Traits kTraits")
  if(source MATCHES "${declaration} ?=? ?({[^;]*});")
    set(traits "${CMAKE_MATCH_2}")
  elseif(source MATCHES "${declaration}")
    message(FATAL_ERROR "${file}: write the traits as kTraits = {...};")
  endif()
  set(${out} "${traits}" PARENT_SCOPE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endfunction()

# Adds the user's files of the families named to a library. Each is compiled by
# itself, since they may share the names of their helpers.
function(pacswarm_add_users_kinds library)
  foreach(family ${ARGN})
    target_sources(${library} PRIVATE ${users_${family}})
    set_source_files_properties(${users_${family}} PROPERTIES
      SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-error)
    set_source_files_properties(${replaced_${family}} PROPERTIES
      SKIP_UNITY_BUILD_INCLUSION ON HEADER_FILE_ONLY ON)
  endforeach()
endfunction()

set(users_kinds "")
foreach(folder agent/filters agent/planners common/model/sensors
        common/model/vehicles coordinator/radio/media)
  get_filename_component(family ${folder} NAME)
  file(GLOB built_in CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cc)
  if(PACSWARM_METHODS)
    file(GLOB users_${family} CONFIGURE_DEPENDS ${PACSWARM_METHODS}/${family}/*.cc)
    list(APPEND users_kinds ${users_${family}})
  endif()
  foreach(file ${built_in} ${users_${family}})
    get_filename_component(kind ${file} NAME_WLE)
    if(NOT kind MATCHES "^[A-Za-z][A-Za-z0-9_]*$")
      message(FATAL_ERROR "${file}: its name must be letters, digits and underscores")
    elseif(kind STREQUAL python)
      message(FATAL_ERROR "${file}: the name python is taken by planners in Python")
    endif()
    # So that a user's file keeps working once a release has a kind of its name.
    set(users_twin ${PACSWARM_METHODS}/${family}/${kind}.cc)
    if(file IN_LIST built_in AND PACSWARM_METHODS AND EXISTS ${users_twin})
      message(WARNING "${users_twin} takes the place of the built-in ${kind}, "
        "in the shipped scenarios too. Rename it to have both.")
      list(APPEND replaced_${family} ${file})
      continue()
    endif()
    pacswarm_read_traits(${file} traits)
    string(APPEND ${family}_names " KIND(${kind})")
    string(APPEND ${family}_traits " {\"${kind}\", ${traits}},")
  endforeach()
endforeach()
if(PACSWARM_METHODS AND NOT users_kinds)
  message(FATAL_ERROR "PACSWARM_METHODS: ${PACSWARM_METHODS} has no .cc file in "
    "planners/, filters/, vehicles/, sensors/ or media/")
endif()
configure_file(${PROJECT_SOURCE_DIR}/proto/method_kinds.h.in
  ${PROJECT_BINARY_DIR}/generated/proto/method_kinds.h @ONLY)
