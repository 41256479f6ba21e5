# shellcheck shell=bash
# Messages and checks that the build scripts share.

say() {
    echo "BassetHistory: $*"
}

die() {
    echo "BassetHistory: error: $*" >&2
    exit 1
}

refuseAwkwardPath() {
    if [[ $1 == *[[:space:]\$\#:\;\'\"\(\)\&]* ]]; then
        die "OpenFOAM's wmake cannot build in or into '$1'." \
            "Use a path without spaces or any of \$ # : ; ' \" ( ) &."
    fi
}

hasOpenFOAMDevelopmentFiles() {
    [[ -d ${WM_PROJECT_DIR:-/nonexistent}/src/lagrangian ]] && command -v wmake >/dev/null
}
