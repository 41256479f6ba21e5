# shellcheck shell=bash
# The OpenFOAM releases that the force is known to compile with. docs/openfoam-versions.md says how.

knownVersions=(v1912 v2212 v2312 v2412 v2512 10 12 13 14)

# openfoam.com lets a site rename WM_PROJECT_VERSION, but its make rules keep the release.
openFOAMVersion() {
    local api
    api=$(sed -n 's/.*OPENFOAM\(_PLUS\)\{0,1\}=\([0-9]\{4\}\).*/\2/p' \
        "$WM_PROJECT_DIR/wmake/rules/General/general" 2>/dev/null) || true
    if [[ -n $api ]]; then
        echo "v$api"
    else
        local version=${WM_PROJECT_VERSION:-unnamed}
        echo "${version%.x}"
    fi
}

warnOfUnknownVersion() {
    local version outlook
    version=$(openFOAMVersion)
    [[ " ${knownVersions[*]} " != *" $version "* ]] || return 0
    case $version in
        11 | v2[0-4]?? | v2506) outlook="It lies between releases that work, so it should too." ;;
        [1-9] | [1-9].* | v1???) outlook="It is older than these, so expect the build to fail." ;;
        *) outlook="It is built like the newest of its line, and errors below may come of that." ;;
    esac
    {
        say "warning: the force has not been tried with OpenFOAM $version," \
            "only with ${knownVersions[*]}."
        say "$outlook"
        say "After the build, check it with: bassetVerify --openfoam"
    } >&2
}
