# shellcheck shell=bash
# Builds the force with the wmake of the present environment.

# shellcheck source=etc/build/versions.sh
source "${root:?}/etc/build/versions.sh"
# shellcheck source=etc/build/toolchain.sh
source "$root/etc/build/toolchain.sh"

# wmake keeps objects beside the sources, under a name that OpenFOAM's versions share. So each
# toolchain builds in its own folder of links to the sources.
stagePlugin() {
    local stage=$1 entry sources
    # wmake stops at a header that an earlier build used and an update has removed.
    sources=$(find "${root:?}"/src/{BassetHistory,maxeyRiley/history} -type f | sort | cksum)
    [[ -f $stage/sources && $(<"$stage/sources") == "$sources" ]] || rm -rf "${stage:?}"
    mkdir -p "$stage/src/BassetHistory/Make"
    echo "$sources" >"$stage/sources"
    ln -sfn "$root/VERSION" "$stage/VERSION"
    ln -sfn "$root/src/maxeyRiley" "$stage/src/maxeyRiley"
    for entry in "$root"/src/BassetHistory/* "$root"/src/BassetHistory/Make/options; do
        case ${entry##*/} in
            Make | lnInclude) ;;
            *) ln -sfn "$entry" "$stage/${entry#"$root"/}" ;;
        esac
    done
}

# Most of a file's time goes on OpenFOAM's headers, so the classes are compiled as one unit. Beside
# it run the force's templates and the files at the top. BASSET_UNITY=OFF compiles each file alone.
listPluginUnits() {
    local plugin=$1/src/BassetHistory files=$root/src/BassetHistory/Make/files
    local classes='/^forces\//!s|^\(.*/.*\.C\)$|'
    if [[ ${BASSET_UNITY:-ON} == OFF ]]; then
        writeIfChanged "$plugin/Make/files" "$(<"$files")"
    else
        writeIfChanged "$plugin/classes.C" "$(sed -n "$classes"'#include "\1"|p' "$files")"
        writeIfChanged "$plugin/Make/files" "$(echo classes.C && sed "$classes|" "$files")"
    fi
}

writeIfChanged() {
    [[ -f $1 && $(<"$1") == "$2" ]] || echo "$2" >"$1"
}

refuseUnloadable() {
    local faults
    if ! command -v ldd >/dev/null; then
        say "there is no ldd to check that the force loads. 'bassetVerify --openfoam' will show it."
        return
    fi
    faults=$(ldd -r "$1" 2>&1 | grep -E 'undefined|not found' | sed -n 1,8p || true)
    [[ -z $faults ]] || die "the force was built, but OpenFOAM could not load it:"$'\n'"$faults"$'\n'"It" \
        "has ${WM_LABEL_SIZE:-32}-bit labels, precision ${WM_PRECISION_OPTION:-DP} and the MPI" \
        "${WM_MPLIB:-none}. The libraries in ${FOAM_LIBBIN:-} must have the same."
}

# The copy is renamed into place, which leaves a running solver its own.
installPlugin() {
    local library=$1 installed=$2/${1##*/}
    mkdir -p "$2"
    cmp -s "$library" "$installed" || { cp "$library" "$installed.$$" && mv "$installed.$$" "$installed"; }
}

buildPlugin() {
    local libraryFolder=$1 jobs=$2 stage library
    say "building the force for the OpenFOAM in $WM_PROJECT_DIR"
    warnOfUnknownVersion
    refuseOldCompiler
    stage=$root/build/plugin/$(describeToolchain | cksum | cut -d' ' -f1)
    stagePlugin "$stage"
    listPluginUnits "$stage"
    (
        cd "$stage/src/BassetHistory" || exit
        export BASSET_LIBBIN=$stage/lib
        if [[ -n ${BASSET_WERROR:-} ]]; then
            export BASSET_CXXFLAGS="-Werror -Wunused-parameter ${BASSET_CXXFLAGS:-}"
        fi
        WM_NCOMPPROCS=$jobs wmake -s libso
    ) || die "the force did not build. The compiler's messages are above."

    # Its ending is .dylib on macOS.
    for library in "$stage"/lib/libBassetHistory.*; do
        refuseUnloadable "$library"
        installPlugin "$library" "$libraryFolder" || die "cannot install into $libraryFolder."
    done
}
