# Stops before anything is compiled if the compiler's standard library is too old.
include(CheckCXXSourceCompiles)

function(require_of_compiler result users call remedy)
    check_cxx_source_compiles(
        "#include <charconv>\nint main() { char text[32]{}; double x = 1; ${call}; }" ${result})
    if(NOT ${result})
        unset(${result} CACHE)
        message(FATAL_ERROR
            "${CMAKE_CXX_COMPILER} (${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}) is too "
            "old for ${users}: it cannot compile ${call} for a double. "
            "Set CXX to ${remedy}. The OpenFOAM force does not need that: './Allwmake -plugin'.")
    endif()
endfunction()

require_of_compiler(BASSET_HAS_TO_CHARS "the maxeyRiley library" "std::to_chars(text, text + 32, x)"
    "GCC 11 or later, or to Clang with that libstdc++ or with libc++ 14")
if(BASSET_APPLICATIONS)
    require_of_compiler(BASSET_HAS_FROM_CHARS "the utilities" "std::from_chars(text, text + 32, x)"
        "GCC 11 or later, or to Clang with that libstdc++ or with libc++ 20")
endif()
