include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

include(findLibraries.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(maxeyRiley ${sources})
add_library(maxeyRiley::maxeyRiley ALIAS maxeyRiley)
target_compile_features(maxeyRiley PUBLIC cxx_std_17)
target_include_directories(maxeyRiley PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(maxeyRiley PUBLIC Eigen3::Eigen PRIVATE maxeyRiley::fftw Threads::Threads)
set_target_properties(maxeyRiley PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR})

set(packageDir ${CMAKE_INSTALL_LIBDIR}/cmake/maxeyRiley)
configure_package_config_file(maxeyRileyConfig.cmake.in maxeyRileyConfig.cmake
    INSTALL_DESTINATION ${packageDir})
write_basic_package_version_file(maxeyRileyConfigVersion.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS maxeyRiley EXPORT maxeyRileyTargets)
include(installHeaders.cmake)
install(EXPORT maxeyRileyTargets NAMESPACE maxeyRiley:: DESTINATION ${packageDir})
install(FILES
    findFftw.cmake
    "${CMAKE_CURRENT_BINARY_DIR}/maxeyRileyConfig.cmake"
    "${CMAKE_CURRENT_BINARY_DIR}/maxeyRileyConfigVersion.cmake"
    DESTINATION ${packageDir})
