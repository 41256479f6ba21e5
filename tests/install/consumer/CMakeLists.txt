# A user's project: it finds the installed library, or fetches it if REPOSITORY is given.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(maxeyRiley GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
    FetchContent_MakeAvailable(maxeyRiley)
else()
    find_package(maxeyRiley 1 REQUIRED)
endif()

add_executable(consumer ../../../examples/rotation.cpp)
target_link_libraries(consumer PRIVATE maxeyRiley::maxeyRiley)

add_executable(history history.cpp)
target_link_libraries(history PRIVATE maxeyRiley::maxeyRiley)
