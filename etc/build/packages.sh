# shellcheck shell=bash
# Debian's packages, by what needs them.

debianPackagesFor() {
    local part
    for part in "$@"; do
        case $part in
            plugin) echo g++ make dpkg-dev bzip2 xz-utils openfoam libopenmpi-dev openmpi-bin ;;
            utilities) echo cmake pkg-config libeigen3-dev libfftw3-dev libcli11-dev gnuplot-nox \
                python3-dev pybind11-dev python3-numpy python3-matplotlib ;;
            tests) echo git m4 zsh libgtest-dev libbenchmark-dev openfoam-examples libmpich-dev \
                python3-scipy python3-mpmath python3-pytest python3-pytest-xdist \
                python3-pandas python3-xarray python3-dask python3-distributed \
                python3-pint python3-cftime \
                python3-venv python3-pip python3-setuptools python3-wheel ;;
            lint) echo clang-format clang-tidy shellcheck flake8 mypy ;;
        esac
    done | tr ' ' '\n'
}

missingPackages() {
    local package
    for package in "$@"; do
        # The full gnuplot conflicts with the one without X, and does as well.
        if [[ $package == gnuplot-nox ]] && command -v gnuplot >/dev/null; then continue; fi
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            echo "$package"
    done
}

# A machine that has sudo need not let this user use it.
canBeRoot() {
    (($(id -u) == 0)) || sudo -n true 2>/dev/null || {
        command -v sudo >/dev/null && [[ -t 0 ]] &&
            sudo -v -p "BassetHistory: to install Debian's packages, sudo needs the password of %p: "
    }
}

# With -no-install, installPackages will name what is missing.
canHavePackages() {
    command -v apt-get >/dev/null &&
        { [[ -z $(missingPackages "$@") || -n ${BASSET_NO_INSTALL:-} ]] || canBeRoot; }
}

installPackages() {
    local missing asRoot=()
    command -v apt-get >/dev/null || die "there is no apt-get to install OpenFOAM with."
    mapfile -t missing < <(missingPackages "$@")
    ((${#missing[@]} > 0)) || return 0

    local remedy="Install them with: sudo apt-get install ${missing[*]}"
    [[ -z ${BASSET_NO_INSTALL:-} ]] || die "packages are missing. $remedy"
    canBeRoot || die "packages are missing, and this user has no sudo. $remedy"
    (($(id -u) == 0)) || asRoot=(sudo)

    say "installing ${missing[*]}"
    # A broken third-party source fails the update, but need not stop the installation.
    "${asRoot[@]}" apt-get -qq update || say "apt-get update failed; trying the lists at hand."
    "${asRoot[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null ||
        die "the installation failed. $remedy"
}
