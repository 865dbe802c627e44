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

find_package(OpenCASCADE QUIET COMPONENTS DataExchange)
if(OpenCASCADE_FOUND)
  add_executable(slice_step slice_step.cpp)
  # From 7.8 on, the reader of STEP has another name.
  if(TARGET TKDESTEP)
    target_link_libraries(slice_step PRIVATE TKDESTEP)
  else()
    target_link_libraries(slice_step PRIVATE TKSTEP)
  endif()
  target_include_directories(slice_step SYSTEM PRIVATE "${OpenCASCADE_INCLUDE_DIR}")
  target_link_libraries(slice_step PRIVATE lur::cxx TKXSBase TKTopAlgo TKBRep TKG3d TKG2d TKMath TKernel)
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
