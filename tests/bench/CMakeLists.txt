# kinematics_bench.cpp is armscope-bench; every other NAME_bench.cpp is armscope-NAME-bench.
file(GLOB benchmarks CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_bench.cpp)
foreach(source IN LISTS benchmarks)
  string(REGEX REPLACE "(.*)_bench.cpp" "armscope-\\1-bench" target ${source})
  string(REPLACE "-kinematics" "" target ${target})
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE test-fixtures)
  armscope_settings(${target} HOT)
endforeach()
