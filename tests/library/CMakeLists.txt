find_package(GTest REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp history/*.cpp)
set(applications ${PROJECT_SOURCE_DIR}/applications)
add_executable(maxeyRileyTests ${sources} ${applications}/bassetVerify/directQuadrature.cpp)
target_include_directories(maxeyRileyTests PRIVATE
    ${applications} ${PROJECT_SOURCE_DIR}/src/BassetHistory)
target_link_libraries(maxeyRileyTests PRIVATE
    maxeyRiley::maxeyRiley GTest::gtest_main Threads::Threads)
# The work is in the library, and GoogleTest's macros are slow to optimise.
target_compile_options(maxeyRileyTests PRIVATE -Og)
add_test(NAME maxeyRileyTests COMMAND maxeyRileyTests)

# GCC takes the kernel that historyKernel("name") returns for a reference into the name.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    target_compile_options(maxeyRileyTests PRIVATE -Wno-dangling-reference)
endif()
