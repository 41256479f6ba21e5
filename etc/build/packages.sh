# shellcheck shell=bash disable=SC2034
# Debian's packages, by what needs them.

pluginPackages=(g++ make dpkg-dev bzip2 xz-utils openfoam libopenmpi-dev openmpi-bin)
utilityPackages=(cmake pkg-config libeigen3-dev libfftw3-dev libcli11-dev gnuplot-nox
    python3-dev pybind11-dev python3-numpy python3-matplotlib)
testPackages=(git m4 libgtest-dev libbenchmark-dev openfoam-examples libmpich-dev
    python3-scipy python3-mpmath python3-pytest python3-pytest-xdist
    python3-pandas python3-xarray python3-dask python3-distributed
    python3-venv python3-pip python3-setuptools python3-wheel)
lintPackages=(clang-format clang-tidy shellcheck flake8 mypy)

isInstalled() {
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

installPackages() {
    command -v apt-get >/dev/null ||
        die "no OpenFOAM development environment is sourced, and there is no apt-get to install one."

    local package missing=() asRoot=()
    for package in "$@"; do
        # The full gnuplot conflicts with the one without X, and does as well.
        if [[ $package == gnuplot-nox ]] && command -v gnuplot >/dev/null; then continue; fi
        isInstalled "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    local remedy="Install them with: sudo apt-get install ${missing[*]}"
    [[ -z ${BASSET_NO_INSTALL:-} ]] || die "packages are missing. $remedy"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "packages are missing, and there is no sudo. $remedy"
        asRoot=(sudo)
    fi

    say "installing ${missing[*]}"
    # A broken third-party source fails the update, but need not stop the installation.
    "${asRoot[@]}" apt-get -qq update || say "apt-get update failed; trying the lists at hand."
    "${asRoot[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null ||
        die "the installation failed. $remedy"
}
