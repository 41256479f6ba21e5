# shellcheck shell=bash
# What every tutorial's script needs. Source it from the tutorial's own folder. A tutorial writes
# its OpenFOAM cases under runs/, and its tables (CSV) and figures under postProcessing/.

set -Eeuo pipefail
shopt -s inherit_errexit
trap '((BASH_SUBSHELL > 0)) || echo "$tutorial: stopped at: $BASH_COMMAND" >&2' ERR

common=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd -P)
tutorial=${PWD##*/}
# A decimal comma would spoil the tables.
export LC_NUMERIC=C

say() {
    echo "$tutorial: $*"
}

die() {
    echo "$tutorial: error: $*" >&2
    exit 1
}

# Prints the first thing that a tutorial needs and cannot find.
missingTool() {
    local program libraries
    for program in blockMesh bassetTrack gnuplot; do
        command -v "$program" >/dev/null || { echo "$program" && return; }
    done
    # The loader lists what it would load, without running the program.
    libraries=$(LD_TRACE_LOADED_OBJECTS=1 LD_PRELOAD=libBassetHistory.so blockMesh 2>&1) || true
    [[ $libraries == *"libBassetHistory.so => /"* ]] || echo libBassetHistory.so
}

# Makes OpenFOAM, the force and the utilities usable. In a checkout it builds them if need be.
findTools() {
    local root=$common/../.. missing
    if [[ -n $(missingTool) && -f $root/Allwmake && -f $root/etc/bashrc ]]; then
        # shellcheck source=/dev/null
        source "$root/etc/bashrc"
        [[ -z $(missingTool) ]] || "$root/Allwmake"
    fi
    missing=$(missingTool)
    [[ -z $missing ]] || die "cannot find $missing. Install it, or source BassetHistory's etc/bashrc."
    export WM_PROJECT_DIR=${WM_PROJECT_DIR:-/usr/share/openfoam}
}

cleanTutorial() {
    rm -rf runs postProcessing
}

# startTutorial [NAME=VALUE...]: the arguments override what the tutorial has put in `option`.
declare -A option=()
startTutorial() {
    local argument
    for argument in "$@"; do
        [[ $argument == ?*=?* && -n ${option[${argument%%=*}]+known} ]] ||
            die "unknown argument '$argument'. See README.md in $PWD."
        option[${argument%%=*}]=${argument#*=}
    done
    [[ -w . ]] || die "cannot write in $PWD. Copy the whole tutorials folder, and run the copy."
    findTools
    cleanTutorial
    mkdir postProcessing
}

# runLogged LOG COMMAND...: shows the log's end if the command fails.
runLogged() {
    local log=$1
    "${@:2}" >"$log" 2>&1 </dev/null && return
    tail -n 20 "$log" >&2
    die "$2 failed. Its log is $PWD/$log"
}

# table [-v NAME=VALUE]... PROGRAM [FILE...]: awk on CSV. The header is skipped, and
# col("name") is that column's value.
table() {
    local options=()
    while [[ $1 == -v ]]; do
        options+=(-v "$2")
        shift 2
    done
    awk "${options[@]}" "$(<"$common/table.awk") $1" "${@:2}"
}

# calc EXPRESSION: in awk's notation, with pi.
calc() {
    table "BEGIN { print ($1); exit }"
}

# crossing FILE X Y: the X at which Y first changes sign. Both are expressions for `table`.
crossing() {
    table "{ x = $2; y = $3 }"'
        FNR > 2 && y * lastY <= 0 && lastY != 0 {
            print x - y * (x - lastX) / (y - lastY)
            found = 1
            exit
        }
        { lastX = x; lastY = y }
        END { exit !found }' "$1" || die "$3 keeps its sign in $1."
}

# modelOption history|noHistory: that choice, for bassetTrack.
modelOption() {
    [[ $1 == history ]] && echo --no-history=false || echo --no-history
}

# showTable FILE: aligned, and rounded to six digits.
showTable() {
    awk -f "$common/showTable.awk" "$1"
}

# drawFigure [GNUPLOT-OPTION...]: runs plot.gp in postProcessing/, with the common style.
drawFigure() {
    (cd postProcessing &&
        runLogged log.gnuplot gnuplot "$common/style.gp" -e "set output '$tutorial.png'" "$@" ../plot.gp) || exit
    say "the plot is $PWD/postProcessing/$tutorial.png"
}
