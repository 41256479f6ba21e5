find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bassetBenchmark ${sources})
target_include_directories(bassetBenchmark PRIVATE ..)
target_link_libraries(bassetBenchmark PRIVATE maxeyRiley::maxeyRiley benchmark::benchmark Threads::Threads)
