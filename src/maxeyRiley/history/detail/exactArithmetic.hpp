// Refuses flags that let the compiler regroup sums, or assume that no number is NaN or infinite.
// The numerics round by adding and subtracting a large number, and check their input for NaN.
//
// CMake and Make/options undo such flags. This is for a build that gets round them. Include it in
// no public header: a caller's own code may have any flags.
#pragma once

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) ||             \
    defined(__RECIPROCAL_MATH__) ||                                                                \
    (defined(__GCC_IEC_559) && __GCC_IEC_559 == 0 &&                                               \
     (defined(__x86_64__) || defined(__aarch64__)))
#error "BassetHistory is wrong with -ffast-math, -Ofast or their parts. Add -fno-fast-math last."
#endif

// Clang has no macro for the parts, but with them it refuses this pragma.
#if defined(__clang__) && __clang_major__ >= 11 && !defined(__INTEL_COMPILER)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma clang diagnostic ignored "-Wunknown-pragmas"
#pragma float_control(except, on, push) // If this fails, add -fno-fast-math last.
#pragma float_control(pop)
#pragma clang diagnostic pop
#endif

static_assert(sizeof(0.1) == sizeof(double),
              "BassetHistory is wrong with -fsingle-precision-constant.");
