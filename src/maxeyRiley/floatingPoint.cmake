# Undoes -ffast-math, -Ofast and their parts for this project's targets, wherever a parent project
# or CXXFLAGS set them. A target's own options come last on the command line, and the last one wins.

add_compile_options(-fno-fast-math)

# GCC leaves these on after -fno-fast-math.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    add_compile_options(-fno-cx-limited-range -fno-cx-fortran-rules -fno-single-precision-constant)
    if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 10)
        add_compile_options(-fno-allow-store-data-races)
    endif()
endif()

# Linking with those flags adds code that makes the whole process flush tiny numbers to zero. Only a
# later -O cancels -Ofast there.
add_link_options(-O3 -fno-fast-math -fno-unsafe-math-optimizations)
