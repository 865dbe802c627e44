# The tests are an outside project, built against an installed lur.
cmake_minimum_required(VERSION 3.18...3.31)
project(lur_occt_tests LANGUAGES C CXX)

find_package(lur 0.1 REQUIRED)
find_package(GTest REQUIRED)

# Otherwise lur's headers would count as the system's, and get no warnings.
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Werror)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# It finds OpenCASCADE.
add_subdirectory(../../bindings/c/examples examples EXCLUDE_FROM_ALL)

add_executable(unit convert_test.cpp)
target_link_libraries(unit PRIVATE lur::cxx GTest::gtest_main TKGeomBase occt)

add_executable(write_step write_step.cpp)
target_link_libraries(write_step PRIVATE TKPrim occt)
# Of the examples, which are left out above, the tests need this one.
add_dependencies(write_step slice_step)
