# find_package(widetm) gives these targets:
#
#   widetm::widetm    the shared library, or the static one if widetm_USE_STATIC is set beforehand
#   widetm::shared    widetm::static
#   widetm::fortran   the module, compiled by your compiler, and widetm::widetm; needs Fortran enabled
#   widetm::dozier    widetm::gctp    the drop-in routines, and widetm::widetm

get_filename_component(_widetm_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

function(_widetm_import name kind file libraries)
  add_library(widetm::${name} ${kind} IMPORTED)
  set_target_properties(widetm::${name} PROPERTIES
    IMPORTED_LOCATION "${_widetm_prefix}/lib/${file}"
    INTERFACE_INCLUDE_DIRECTORIES "${_widetm_prefix}/include"
    INTERFACE_LINK_LIBRARIES "${libraries}")
endfunction()

if(NOT TARGET widetm::widetm)
  _widetm_import(shared SHARED libwidetm.so "")
  _widetm_import(static STATIC libwidetm.a "m;pthread;dl")
  _widetm_import(dozier STATIC libwidetm_dozier.a widetm::widetm)
  _widetm_import(gctp STATIC libwidetm_gctp.a widetm::widetm)
  add_library(widetm::widetm INTERFACE IMPORTED)
  if(widetm_USE_STATIC)
    set_target_properties(widetm::widetm PROPERTIES INTERFACE_LINK_LIBRARIES widetm::static)
  else()
    set_target_properties(widetm::widetm PROPERTIES INTERFACE_LINK_LIBRARIES widetm::shared)
  endif()
endif()

# A .mod file belongs to one compiler version, so the module is built here.
if(CMAKE_Fortran_COMPILER_LOADED AND NOT TARGET widetm_fortran)
  add_library(widetm_fortran STATIC EXCLUDE_FROM_ALL "${_widetm_prefix}/include/widetm.f90")
  set_target_properties(widetm_fortran PROPERTIES
    Fortran_MODULE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/widetm_modules"
    POSITION_INDEPENDENT_CODE ON)
  target_include_directories(widetm_fortran INTERFACE "${CMAKE_CURRENT_BINARY_DIR}/widetm_modules")
  target_link_libraries(widetm_fortran PUBLIC widetm::widetm)
  add_library(widetm::fortran ALIAS widetm_fortran)
endif()

unset(_widetm_prefix)
