cmake_minimum_required(VERSION 3.13)
project(geotrans2_user C)
find_package(widetm 1.0 REQUIRED)
add_compile_options(-Wall -Wextra -Werror)

add_executable(caller caller.c)
target_include_directories(caller PRIVATE ../../../c_tests)
target_link_libraries(caller widetm::geotrans2 m)
