# shellcheck shell=bash
# Debian packages OpenFOAM's programs and libraries, but not its headers or wmake. Those come from
# the source package, into .deps. OpenFOAM itself is not compiled.

debianTree=${root:?}/.deps/openfoam

# Uses a private copy of the system's sources, as deb-src, so that it needs no root.
fetchDebianSource() {
    local version=$1 work=$root/.deps/apt file
    rm -rf "$work" "$debianTree"
    mkdir -p "$work"/{parts,lists/partial,cache/archives/partial}
    for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
        [[ -r $file ]] || continue
        sed -E -e '/^[[:space:]]*deb-src[[:space:]]/d' \
            -e 's/^[[:space:]]*deb[[:space:]]/deb-src /' -e 's/^Types:.*/Types: deb-src/' \
            "$file" >"$work/parts/${file##*/}"
    done
    local options=(-o Dir::Etc::sourcelist=/dev/null -o "Dir::Etc::sourceparts=$work/parts"
        -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache" -o Acquire::Retries=1)
    (
        cd "$work" || exit
        # Sources of other vendors may have no source index.
        apt-get "${options[@]}" update || true
        apt-get "${options[@]}" source "openfoam=$version"
    ) >"$work/log" 2>&1 || die "cannot fetch the source package openfoam $version. See $work/log."
    mv "$work"/openfoam-*/ "$debianTree"
    rm -rf "$work" "$debianTree"/{applications,doc,tutorials}
}

# The flat folders of links that wmake's include paths name.
linkDebianHeaders() {
    local library
    for library in OpenFOAM OSspecific/POSIX $(sed -n \
        's|.*(LIB_SRC)/\(.*\)/lnInclude.*|\1|p' "$root/src/BassetHistory/Make/options" | sort -u); do
        local folder=$debianTree/src/$library
        [[ -d $folder && ! -d $folder/lnInclude ]] || continue
        mkdir "$folder/lnInclude"
        (cd "$folder/lnInclude" && find .. -name lnInclude -prune -o -type f -name '*.[CHh]' \
            -exec ln -sf -t . {} + 2>/dev/null) || true
    done
}

setDebianWmakeEnvironment() {
    export WM_PROJECT=OpenFOAM WM_PROJECT_DIR=$debianTree WM_DIR=$debianTree/wmake
    export WM_PROJECT_VERSION=debian WM_ARCH=linux64 WM_COMPILER=Gcc WM_COMPILER_LIB_ARCH=64
    export WM_COMPILE_OPTION=Opt WM_PRECISION_OPTION=DP WM_LABEL_SIZE=32 WM_LABEL_OPTION=Int32
    export WM_OPTIONS=linux64GccDPInt32Opt WM_MPLIB=SYSTEMOPENMPI WM_OSTYPE=POSIX
    export FOAM_LIBBIN=/usr/lib PATH=$debianTree/wmake:$PATH
    # Debian's OpenFOAM runs on Open MPI, even where the system's mpicc is MPICH's.
    if [[ -x /usr/bin/mpicc.openmpi ]]; then
        mkdir -p "$root/.deps/bin"
        ln -sf /usr/bin/mpicc.openmpi "$root/.deps/bin/mpicc"
        PATH=$root/.deps/bin:$PATH
    fi
    # Debian's rules add its packaging flags, whose -O2 -g would only slow the build.
    export DEB_CXXFLAGS_SET=-O3
}

prepareDebianOpenFOAM() {
    local version stamp=$debianTree/.ready
    version=$(dpkg-query -W -f '${source:Version}' openfoam)
    setDebianWmakeEnvironment
    if [[ $(cat "$stamp" 2>/dev/null) != "$version" ]]; then
        say "fetching the headers and wmake of OpenFOAM $version into .deps"
        fetchDebianSource "$version"
        make -s -C "$WM_DIR/src" >"$root/.deps/log.wmake" 2>&1 ||
            die "cannot build wmake's tools. See $root/.deps/log.wmake."
        echo "$version" >"$stamp"
    fi
    linkDebianHeaders
}
