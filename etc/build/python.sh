# shellcheck shell=bash
# The Python for the package, the tutorials and the tests. etc/bashrc sources this too.

# Prints the first Python that has all these modules. The one on PATH may not see the system's.
bassetFindPython() {
    for bassetPython in "${BASSET_PYTHON:-}" python3 /usr/bin/python3; do
        [ -n "$bassetPython" ] || continue
        "$bassetPython" -c 'import sys, importlib.util as u
all(map(u.find_spec, sys.argv[1:])) or sys.exit(1)
print(sys.executable)' "$@" 2>/dev/null && return
    done
    return 1
}
