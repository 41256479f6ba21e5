# shellcheck shell=bash
# Builds the force with the wmake of the present environment.

# shellcheck source=etc/build/versions.sh
source "${root:?}/etc/build/versions.sh"

# wmake keeps objects beside the sources, under a name that OpenFOAM's versions share. So each
# OpenFOAM builds in its own folder of links to the sources.
stagePlugin() {
    local stage=$1 entry sources
    # wmake stops at a header that an earlier build used and an update has removed.
    sources=$(find "${root:?}/src" -type f | sort | cksum)
    [[ -f $stage/sources && $(<"$stage/sources") == "$sources" ]] || rm -rf "${stage:?}"
    mkdir -p "$stage/src/BassetHistory/Make"
    echo "$sources" >"$stage/sources"
    ln -sfn "$root/VERSION" "$stage/VERSION"
    ln -sfn "$root/src/maxeyRiley" "$stage/src/maxeyRiley"
    for entry in "$root"/src/BassetHistory/* "$root"/src/BassetHistory/Make/{files,options}; do
        case ${entry##*/} in
            Make | lnInclude) ;;
            *) ln -sfn "$entry" "$stage/${entry#"$root"/}" ;;
        esac
    done
}

# OpenFOAM's own headers are not clean under -Werror, so they count as system headers.
strictPluginFlags() {
    local folder
    printf '%s ' -Werror -Wunused-parameter
    while read -r folder; do
        printf -- '-isystem %s ' "$folder"
    done < <(find "$WM_PROJECT_DIR/src" -maxdepth 4 -name lnInclude)
}

buildPlugin() {
    local libraryFolder=$1 jobs=$2 stage undefined
    stage=$root/build/plugin/$(cksum <<<"$WM_PROJECT_DIR ${BASSET_WERROR:-}" | cut -d' ' -f1)
    say "building the force for the OpenFOAM in $WM_PROJECT_DIR"
    warnOfUnknownVersion
    stagePlugin "$stage"
    (
        cd "$stage/src/BassetHistory" || exit
        export BASSET_LIBBIN=$libraryFolder
        if [[ -n ${BASSET_WERROR:-} ]]; then
            BASSET_CXXFLAGS=$(strictPluginFlags)
            export BASSET_CXXFLAGS
        fi
        WM_NCOMPPROCS=$jobs wmake -s libso
    ) || die "the force did not build. The compiler's messages are above."

    undefined=$(ldd -r "$libraryFolder/libBassetHistory.so" 2>&1 | grep -E 'undefined|not found' || true)
    [[ -z $undefined ]] || die "the force was built, but OpenFOAM could not load it:"$'\n'"$undefined"
}
