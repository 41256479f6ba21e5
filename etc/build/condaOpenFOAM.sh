# shellcheck shell=bash
# conda-forge's OpenFOAM, in the user's environment or in one that is made in .deps.

ownCondaPrefix=${root:?}/.deps/conda
condaView=$root/build/conda

isCondaOpenFOAM() {
    [[ -f $1/etc/conda/activate.d/openfoam_activate.sh ]] &&
        compgen -G "$1/include/OpenFOAM-*/src" >/dev/null
}

# conda-forge builds OpenFOAM for this one platform.
hasCondaPlatform() {
    [[ $(uname -sm) == "Linux x86_64" ]]
}

# A shell's set-up often leaves only a function on PATH, and the program's name in a variable.
findCondaTool() {
    local tool
    for tool in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
        type -P "$tool" && return
    done
    return 1
}

condaPackagesIn() {
    sed -n 's/^  - //p' "$@"
}

# installCondaPackages FILE...: makes the environment in .deps, or adds to it.
installCondaPackages() {
    local stamp=$ownCondaPrefix/.installed log=$root/.deps/log.conda action=install tool packages
    mapfile -t packages < <(condaPackagesIn "$@")
    # An environment that was interrupted or moved does not work.
    if ! grep -qsxF "$ownCondaPrefix" "$stamp"; then
        action=create
    elif ! condaPackagesIn "$@" | grep -vxFf "$stamp" >/dev/null; then
        return
    fi

    [[ -z ${BASSET_NO_INSTALL:-} ]] ||
        die "packages are missing. Without -no-install, those of $* go into $ownCondaPrefix."
    tool=$(findCondaTool) || die "conda-forge's OpenFOAM needs micromamba, mamba or conda on PATH."
    if [[ $action == create ]]; then
        say "installing conda-forge's OpenFOAM into .deps/conda: about 550 MB to fetch, 3 GB on disk"
        rm -rf "$ownCondaPrefix"
    else
        say "adding packages to .deps/conda"
    fi
    mkdir -p "$root/.deps"
    "$tool" $action --yes --prefix "$ownCondaPrefix" --override-channels --channel conda-forge \
        "${packages[@]}" >"$log" 2>&1 </dev/null || {
        tail -n 10 "$log" >&2
        die "${tool##*/} could not install the packages. See $log."
    }
    printf '%s\n' "$ownCondaPrefix" "${packages[@]}" >>"$stamp"
}

# The package keeps its sources where wmake does not look, and its MPI layer where the solvers do
# not. The view has OpenFOAM's usual layout, so that nothing need be written in the prefix.
makeCondaView() {
    local prefix=$1 view=$condaView state programs
    state="$prefix $view $(cksum <"$prefix/conda-meta/history")"
    [[ $(cat "$view/.ready" 2>/dev/null) != "$state" ]] || return 0

    rm -rf "${view:?}"/{.ready,bin,lib}
    mkdir -p "$view"/{bin,lib}
    ln -sfn "$prefix" "$view/prefix"
    ln -sf -t "$view" "$prefix"/{etc,platforms,tutorials,wmake} "$prefix"/include/OpenFOAM-*/src
    ln -s -t "$view/bin" "$prefix/bin/tools"
    ln -s -t "$view/lib" "$prefix"/lib/*
    [[ -e $view/lib/sys-mpich ]] || ln -s "$prefix"/lib/mpich-* "$view/lib/sys-mpich"
    # A solver looks for its libraries beside its real file before LD_LIBRARY_PATH. In the prefix
    # it would find the dummy MPI layer, so a link will not do.
    mapfile -t programs < <(grep -lsF libPstream.so "$prefix"/bin/*)
    cp --reflink=auto "${programs[@]}" "$view/bin"
    echo "$state" >"$view/.ready"
}
