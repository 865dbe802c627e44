# The tests are an outside project, built against an installed lur.
cmake_minimum_required(VERSION 3.18...3.31)
project(lur_tests LANGUAGES C CXX)

find_package(lur 0.1 REQUIRED)
find_package(GTest REQUIRED)
add_compile_options(-Wall -Wextra -Werror)
set(CMAKE_C_STANDARD 99)

add_executable(unit misuse_test.cpp wrapper_test.cpp host_test.cpp solve_test.cpp input_test.cpp
  geometry_test.cpp questions_test.cpp reuse_test.cpp near_test.cpp isolated_test.cpp models_test.cpp
  spline_test.cpp)
target_link_libraries(unit PRIVATE lur::cxx GTest::gtest_main gmpxx gmp pthread)
target_precompile_headers(unit PRIVATE <gtest/gtest.h>)

add_executable(rounds rounds.c)
target_link_libraries(rounds PRIVATE lur::lur)

add_executable(confined confined.c)
target_link_libraries(confined PRIVATE lur::lur)

add_executable(loader loader.c)
target_include_directories(loader PRIVATE $<TARGET_PROPERTY:lur::lur,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(loader PRIVATE m dl)

add_executable(loader_static loader.c)
target_link_libraries(loader_static PRIVATE lur::static m dl)

add_executable(unchanged_opened unchanged.c)
target_include_directories(unchanged_opened PRIVATE $<TARGET_PROPERTY:lur::lur,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(unchanged_opened PRIVATE dl)
foreach(library lur static)
  add_executable(unchanged_${library} unchanged.c)
  target_compile_definitions(unchanged_${library} PRIVATE LINKED)
  target_link_libraries(unchanged_${library} PRIVATE lur::${library})
endforeach()
