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

# scratchFolder GIGABYTES: prints a folder in memory if one has the room, and runs programs. On some
# disks, deleting the tests' many small files takes longer than the tests.
scratchFolder() {
    local kilobytes
    kilobytes=$(df -Pk /dev/shm 2>/dev/null | awk 'NR == 2 { print $4 }') || true
    if ((${kilobytes:-0} > $1 * 1024 * 1024)) && [[ -w /dev/shm ]] &&
        ! grep -qs ' /dev/shm .*noexec' /proc/mounts; then
        echo /dev/shm
    else
        echo /tmp
    fi
}
