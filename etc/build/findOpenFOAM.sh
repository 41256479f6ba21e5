# shellcheck shell=bash
# Chooses an OpenFOAM, installs it if need be, and makes it the present one.

# shellcheck source=etc/build/environment.sh
source "${root:?}/etc/build/environment.sh"
# shellcheck source=etc/build/packages.sh
source "$root/etc/build/packages.sh"
# shellcheck source=etc/build/debianOpenFOAM.sh
source "$root/etc/build/debianOpenFOAM.sh"
# shellcheck source=etc/build/condaOpenFOAM.sh
source "$root/etc/build/condaOpenFOAM.sh"

# Debian 13 and Ubuntu 24.04 have a package too, but it stops at any function object.
isDebian12() {
    # shellcheck source=/dev/null
    (source /etc/os-release && [[ ${ID:-} == debian && ${VERSION_ID:-} == 12 ]]) 2>/dev/null
}

# The conda environment that is activated, or that etc/bashrc has entered.
presentCondaPrefix() {
    if [[ ${WM_PROJECT_DIR:-} == "$condaView" ]]; then
        echo "${BASSET_CONDA_PREFIX:-}"
    elif ! bassetIsNothingSourced && isCondaOpenFOAM "$WM_PROJECT_DIR"; then
        echo "$WM_PROJECT_DIR"
    fi
}

refuseWithoutOpenFOAM() {
    local ways="Source your own OpenFOAM's etc/bashrc."
    if hasCondaPlatform; then
        ways+=$'\n'"  Or put micromamba, mamba or conda on PATH, for conda-forge's. It needs no root."
    fi
    if isDebian12; then
        ways+=$'\n'"  Or have root run: apt-get install $(missingPackages "$@" | xargs)"
    fi
    die "found no OpenFOAM to build with."$'\n'"  $ways"
}

# chooseOpenFOAM WISH DEBIAN-PACKAGE...: sets `host` to sourced, activated, apt or conda.
# The wish is apt, conda or empty.
chooseOpenFOAM() {
    local wish=$1 prefix
    shift
    prefix=$(presentCondaPrefix)
    if [[ $prefix == "$ownCondaPrefix" ]]; then
        host=conda
    elif [[ -n $prefix ]]; then
        host=activated
    elif hasOpenFOAMDevelopmentFiles; then
        host=sourced
    elif ! bassetIsNothingSourced; then
        die "the OpenFOAM in $WM_PROJECT_DIR has no wmake or no sources. Install its development" \
            "package, or use a shell in which it is not sourced."
    elif [[ -n $wish ]]; then
        host=$wish
    elif bassetHasOwnConda "$root"; then
        host=conda
    elif { isDebian12 || [[ -f $debianTree/.ready ]]; } && canHavePackages "$@"; then
        host=apt
    elif hasCondaPlatform && { [[ -d $ownCondaPrefix ]] || findCondaTool >/dev/null; }; then
        host=conda
    else
        refuseWithoutOpenFOAM "$@"
    fi
    [[ $host == "${wish:-$host}" ]] ||
        die "-$wish needs a shell with no other OpenFOAM. This one has that in $WM_PROJECT_DIR."
}

# provideOpenFOAM WISH PART...: the parts are plugin, utilities, tests and lint.
provideOpenFOAM() {
    local wish=$1 packages files=("$root/etc/environment.yml") prefix
    shift
    mapfile -t packages < <(debianPackagesFor "$@")
    chooseOpenFOAM "$wish" "${packages[@]}"
    case $host in
        sourced) return ;;
        apt)
            installPackages "${packages[@]}"
            if bassetHasOwnConda "$root"; then rm -rf "$condaView"; fi
            return
            ;;
        activated) prefix=$(presentCondaPrefix) ;;
        conda)
            hasCondaPlatform || die "conda-forge has OpenFOAM only for Linux on x86-64."
            if [[ " $* " == *" tests "* ]]; then files+=("$root/etc/environment-tests.yml"); fi
            installCondaPackages "${files[@]}"
            prefix=$ownCondaPrefix
            ;;
    esac
    makeCondaView "$prefix"
    bassetEnterCondaView "$root" "$prefix"
}

# adviseInstalling CONDA-PACKAGE...: ends a message about what is missing.
adviseInstalling() {
    if [[ $host == activated ]]; then
        echo " In this conda environment: conda install -c conda-forge $*"
    fi
}
