# Finds Eigen and FFTW, or says in one message what is missing and how to get it.

# Asked for 3.4, Eigen 5 would decline, and 3.4.0 does not understand a range.
find_package(Eigen3 QUIET NO_MODULE)
find_path(FFTW_INCLUDE_DIR fftw3.h)
find_library(FFTW_LIBRARY fftw3)

set(missing "")
if(NOT Eigen3_FOUND OR Eigen3_VERSION VERSION_LESS 3.4)
    unset(Eigen3_DIR CACHE)
    string(APPEND missing "\n  Eigen 3.4 or later: apt install libeigen3-dev, "
        "dnf install eigen3-devel, or conda install eigen")
endif()
if(NOT FFTW_INCLUDE_DIR OR NOT FFTW_LIBRARY)
    string(APPEND missing "\n  FFTW 3: apt install libfftw3-dev, "
        "dnf install fftw-devel, or conda install fftw")
endif()
if(missing)
    message(FATAL_ERROR "maxeyRiley cannot find what follows. Install it, or add its prefix to "
        "CMAKE_PREFIX_PATH.${missing}")
endif()

find_package(Threads REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/findFftw.cmake)
