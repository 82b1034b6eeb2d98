# What the tests of other platforms and versions share. Run them through make.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
home=$root/.platforms/$(basename "$0" .sh)
pip=(python -m pip --quiet --disable-pip-version-check)
mkdir -p "$home"
cd "$root"

# Every call, the files, the command line, interrupts and what else a platform may change.
emulated_tests=(
    tests/calls --ignore tests/calls/test_hints.py # that file needs polars
    tests/files tests/objects/test_fast_ways.py tests/interfaces/test_cli*.py
    tests/interfaces/test_pickle.py tests/host/test_interrupt.py tests/host/test_platform.py
    tests/host/test_progress.py tests/host/test_threads.py
)
emulated_packages=(pip pytest networkx igraph matplotlib dask tqdm zstandard)

# Takes pairs of a command and what provides it, and names all that are absent.
require() {
    local lacking=()
    while (($#)); do
        command -v "$1" >/dev/null || lacking+=("$1 ($2)")
        shift 2
    done
    if ((${#lacking[@]})); then
        printf 'This test lacks %s\n' "${lacking[@]}" >&2
        exit 2
    fi
}

# Takes a folder, a conda platform and a version.
conda_python() {
    if [[ ! -e $1/.complete ]]; then
        rm -rf "$1"
        micromamba create --yes --quiet --prefix "$1" --platform "$2" --override-channels -c conda-forge "python=$3"
        touch "$1/.complete"
    fi
}

# Builds the sdist, and from it a wheel with that platform tag, whose path it leaves in $wheel.
build_wheel() {
    rm -rf "$home/dist"
    python -m build --outdir "$home/dist" . >"$home/build.log" 2>&1 || { cat "$home/build.log"; exit 1; }
    wheel=$(ls "$home"/dist/mincut-*-py3-none-$1.whl)
}
