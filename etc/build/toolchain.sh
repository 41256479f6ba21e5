# shellcheck shell=bash
# What the present environment compiles the force with.

# Expands text with the variables of wmake's rules and of its MPI.
expandWmakeRules() {
    make -s -f - <<END
GENERAL_RULES = \$(WM_DIR)/rules/General
include \$(GENERAL_RULES)/general
sinclude \$(GENERAL_RULES)/mplib\$(WM_MPLIB) \$(DEFAULT_RULES)/mplib\$(WM_MPLIB)
sinclude \$(GENERAL_RULES)/mpi-rules \$(GENERAL_RULES)/mplibType
\$(info $1)
all: ; @:
END
}

# Runs wmake's compiler on standard input.
wmakeCompile() {
    # shellcheck disable=SC2016 # Make expands these.
    sh -c "$(expandWmakeRules '$(CC) $(PFLAGS) $(PINC)') $* -x c++ -"
}

# Objects that differ in any of this do not mix. A module system swaps a compiler or an MPI under
# the same names, so their versions count too.
describeToolchain() {
    echo "$WM_PROJECT_DIR ${WM_PROJECT_VERSION:-} ${WM_OPTIONS:-} ${WM_MPLIB:-} ${FOAM_MPI:-}"
    echo "${BASSET_WERROR:-} ${BASSET_UNITY:-ON} ${BASSET_CXXFLAGS:-} ${FOAM_EXTRA_LDFLAGS:-}"
    # shellcheck disable=SC2016 # Make expands these.
    expandWmakeRules '$(CC) $(c++FLAGS) $(PFLAGS) $(PINC) $(PLIBS)'
    { wmakeCompile -E 2>&1 || true; } <<'END' | cksum
__VERSION__
#include <mpi.h>
END
}

refuseOldCompiler() {
    local messages advice
    advice=$(adviseInstalling cxx-compiler make)
    command -v make >/dev/null || die "the force needs make and a C++17 compiler.$advice"
    messages=$(wmakeCompile -std=c++17 -fsyntax-only 2>&1 <<'END'
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ < 8
#error this is older than GCC 8
#endif
#include <optional>
inline constexpr std::optional deduced{1};
END
    ) || die "the force needs a C++17 compiler, such as GCC 8 or later. OpenFOAM's rules name" \
        "'$(expandWmakeRules "\$(CC)")', which says:"$'\n'"$messages${advice:+$'\n'}$advice"
}
