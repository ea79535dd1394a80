# Sourced by the other scripts. It finds or makes a Python environment, and sets $python to it.
# shellcheck shell=sh

root=$(cd "$(dirname "$0")/.." && pwd)

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

make_venv() {
    for candidate in python3 python3.11 python3.12 python3.13 python3.14 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            "$candidate" -m venv "$root/.venv" ||
                fail "Python could not make a virtual environment." \
                    "On Debian or Ubuntu: sudo apt-get install python3-venv"
            return
        fi
    done
    fail "Morphloom needs Python 3.11 or later, and none was found."
}

# prepare NAME EXTRAS: install the project, in its tested versions, unless that is done already.
prepare() {
    if [ -n "${CONDA_PREFIX:-}" ] && "$CONDA_PREFIX/bin/python" -c 'import pynini' 2>/dev/null; then
        prefix=$CONDA_PREFIX
    elif [ "$(uname -sm)" = "Linux x86_64" ]; then
        prefix=$root/.venv
        [ -x "$prefix/bin/pip" ] || make_venv
    else
        fail "pynini, which compiles the analyzers, has wheels only for x86-64 Linux." \
            "On this machine, take it from conda-forge and run this script again:" "" \
            "    conda env create -f environment.yml" "    conda activate morphloom"
    fi
    python=$prefix/bin/python
    stamp=$prefix/morphloom-$1.installed
    wanted="$root $(cat "$root/pyproject.toml" "$root/constraints.txt" | cksum)"
    if [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ]; then
        echo "Installing what Morphloom needs into $prefix. This happens once." >&2
        (cd "$root" && "$python" -m pip install --quiet --disable-pip-version-check \
            --constraint constraints.txt -e ".$2")
        echo "$wanted" >"$stamp"
    fi
    PATH=$prefix/bin:$PATH
}
