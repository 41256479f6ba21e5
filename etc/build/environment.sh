# shellcheck shell=bash
# What etc/bashrc and the build both do to the environment. It must suit bash and zsh.

bassetPrepend() { # folder list
    local rest=":$2:"
    rest=${rest//":$1:"/:}
    rest=${rest#:}
    rest=${rest%:}
    printf '%s' "$1${rest:+:$rest}"
}

# Debian's OpenFOAM has no environment. etc/bashrc only points its solvers at their settings.
bassetIsNothingSourced() {
    [ "${WM_PROJECT_DIR:-/usr/share/openfoam}" = /usr/share/openfoam ]
}

# Whether this checkout was last built in the conda environment that Allwmake made.
bassetHasOwnConda() { # root
    [ "$1/build/conda/prefix" -ef "$1/.deps/conda" ]
}

# Enters a conda environment through the view of it that makeCondaView has made.
bassetEnterCondaView() { # root prefix
    local view=$1/build/conda prefix=$2
    # shellcheck source=/dev/null
    CONDA_PREFIX=$prefix . "$prefix/etc/conda/activate.d/openfoam_activate.sh"
    export BASSET_CONDA_PREFIX=$prefix MPI_ARCH_PATH=$prefix GXX=${GXX:-g++}
    export WM_PROJECT_DIR=$view FOAM_SRC=$view/src FOAM_TUTORIALS=$view/tutorials
    export FOAM_USER_APPBIN=$view/user/bin FOAM_USER_LIBBIN=$view/user/lib

    case ":$PATH:" in
        *":$prefix/bin:"*) ;;
        *) PATH=$prefix/bin:$PATH ;;
    esac
    PATH=$(bassetPrepend "$view/bin" "$PATH")
    PATH=$(bassetPrepend "$FOAM_USER_APPBIN" "$PATH")
    LD_LIBRARY_PATH=$(bassetPrepend "$view/lib/$FOAM_MPI" "${LD_LIBRARY_PATH:-}")
    LD_LIBRARY_PATH=$(bassetPrepend "$FOAM_USER_LIBBIN" "$LD_LIBRARY_PATH")
    # CMake would otherwise mix the system's headers with conda's libraries.
    CMAKE_PREFIX_PATH=$(bassetPrepend "$prefix" "${CMAKE_PREFIX_PATH:-}")
    export PATH LD_LIBRARY_PATH CMAKE_PREFIX_PATH

    # Another Python may not be able to load what this environment's compiler has built.
    if "$prefix/bin/python3" -c 'import importlib.util as u; assert u.find_spec("numpy")' 2>/dev/null; then
        export BASSET_PYTHON=$prefix/bin/python3
    fi
}
