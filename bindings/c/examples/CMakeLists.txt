# Also builds by itself, against an installed lur.
cmake_minimum_required(VERSION 3.18...3.31)
project(lur_examples LANGUAGES C CXX)

if(NOT TARGET lur::lur)
  find_package(lur 0.1 REQUIRED)
endif()

add_executable(circle circle.c)
target_link_libraries(circle PRIVATE lur::lur)

add_executable(spheres spheres.cpp)
target_link_libraries(spheres PRIVATE lur::cxx)

# Debian's CMake files for OpenCASCADE fail unless all of its packages and TBB's are installed, so look for the parts.
find_path(OCCT_INCLUDE_DIR STEPControl_Reader.hxx PATH_SUFFIXES opencascade)
find_library(OCCT_STEP_LIBRARY NAMES TKDESTEP TKSTEP)
if(OCCT_INCLUDE_DIR AND OCCT_STEP_LIBRARY)
  get_filename_component(occt_libraries "${OCCT_STEP_LIBRARY}" DIRECTORY)
  add_library(occt INTERFACE)
  target_include_directories(occt SYSTEM INTERFACE "${OCCT_INCLUDE_DIR}")
  target_link_directories(occt INTERFACE "${occt_libraries}")
  target_link_libraries(occt INTERFACE "${OCCT_STEP_LIBRARY}" TKXSBase TKTopAlgo TKBRep TKG3d TKG2d TKMath TKernel)

  add_executable(slice_step slice_step.cpp)
  target_link_libraries(slice_step PRIVATE lur::cxx occt)
endif()

set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
find_package(CGAL QUIET)
find_library(MPFI_LIBRARY mpfi)
if(CGAL_FOUND AND MPFI_LIBRARY)
  # CGAL's traits for rational functions need MPFI beside GMP's integers.
  add_executable(arrangement arrangement.cpp)
  target_compile_definitions(arrangement PRIVATE CGAL_USE_MPFI)
  target_link_libraries(arrangement PRIVATE lur::cxx CGAL::CGAL "${MPFI_LIBRARY}")
endif()
