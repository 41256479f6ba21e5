include(GNUInstallDirs)

find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

function(add_utility name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE maxeyRiley::maxeyRiley CLI11::CLI11 Threads::Threads)
    target_compile_definitions(${name} PRIVATE BASSET_VERSION="${PROJECT_VERSION}")
    target_include_directories(${name} PRIVATE .)
    # Parsing a command line needs no speed, and CLI11 is slow to optimise.
    set_source_files_properties(${name}/commandLine.cpp PROPERTIES COMPILE_OPTIONS -O0)
    install(TARGETS ${name})
endfunction()

add_utility(bassetTrack)
add_utility(bassetVerify)
install(PROGRAMS ../tools/basset_report.py TYPE BIN RENAME bassetReport)

if(BASSET_TESTS)
    add_subdirectory(bassetBenchmark)
endif()
