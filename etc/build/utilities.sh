# shellcheck shell=bash
# Builds the library, the utilities and the Python package with CMake.

# shellcheck source=etc/build/python.sh
source "${root:?}/etc/build/python.sh"

# CMake would keep the compiler, the flags and the libraries of its first run.
forgetOtherCompiler() {
    local build=$1 compiler
    compiler=$(sh -c "${CXX:-c++} --version" 2>&1 || true)" ${CXX:-} ${CXXFLAGS:-} ${LDFLAGS:-}"
    compiler+=${CMAKE_PREFIX_PATH:+ $CMAKE_PREFIX_PATH}
    if [[ -f $build/compiler && $(<"$build/compiler") != "$compiler" ]]; then
        say "the compiler or its flags have changed, so the utilities are built afresh"
        find "$build" -name CMakeFiles -prune -exec rm -rf {} +
        rm -f "$build/CMakeCache.txt"
    fi
    echo "$compiler" >"$build/compiler"
}

# This compiles nothing of ours, so it comes first: a missing library or an old compiler shows at once.
configureUtilities() {
    local withTests=$1 build=$root/build python options=(-DBASSET_PYTHON=OFF)
    local remedy="They need CMake, Eigen, FFTW3, CLI11 and GCC 11 or its like."
    remedy+=" The force does not: './Allwmake -plugin' builds it alone."
    remedy+=$(adviseInstalling cxx-compiler make cmake eigen fftw cli11)
    command -v cmake >/dev/null || die "cannot build the utilities: cmake is missing. $remedy"

    mkdir -p "$build"
    forgetOtherCompiler "$build"
    if python=$(bassetFindPython numpy matplotlib || bassetFindPython numpy); then
        options=(-DBASSET_PYTHON=ON "-DPython_EXECUTABLE=$python")
    fi
    echo "$python" >"$build/interpreter"
    cmake -S "$root" -B "$build" "-DBASSET_TESTS=$withTests" "-DBASSET_WERROR=${BASSET_WERROR:-OFF}" \
        "${options[@]}" -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_UNITY_BUILD=ON \
        -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 >"$build/log.cmake" 2>&1 || {
        cat "$build/log.cmake" >&2
        die "cannot configure the utilities. $remedy"
    }
}

# The Python package may fail where all else builds, as with a pybind11 too old for its Python.
buildWithoutPython() {
    local build=$1 jobs=$2
    [[ -z ${BASSET_WERROR:-} ]] && grep -q '^BASSET_PYTHON:BOOL=ON' "$build/CMakeCache.txt" || return
    say "trying again without the Python package"
    rm -rf "$build/python"
    cmake -S "$root" -B "$build" -DBASSET_PYTHON=OFF >"$build/log.cmake" 2>&1 &&
        cmake --build "$build" -j "$jobs"
}

buildUtilities() {
    local programFolder=$1 prefix=$2 jobs=$3 build=$root/build
    say "building the library and the utilities"
    cmake --build "$build" -j "$jobs" || buildWithoutPython "$build" "$jobs" ||
        die "the utilities did not build. The messages are above."
    compgen -G "$build/python/maxeyriley/*.so" >/dev/null ||
        say "the Python package was left out. It needs Python with its headers, NumPy and pybind11."

    if [[ -n $prefix ]]; then
        cmake --install "$build" --prefix "$prefix" >/dev/null || die "cannot install into $prefix."
    elif [[ $programFolder != "$build/bin" ]]; then
        mkdir -p "$programFolder"
        cp "$build"/bin/basset{Track,Verify} "$programFolder"
    fi
}
