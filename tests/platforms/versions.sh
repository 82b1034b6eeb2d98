# Tests a wheel with the oldest Python and dependencies that pyproject.toml allows, and with the newest.
source "$(dirname "$0")/common.sh"
require micromamba "https://mamba.readthedocs.io"

"${pip[@]}" install packaging 'tomli; python_version < "3.11"'
build_wheel 'linux_*'
for age in ${AGES:-oldest newest}; do
    prefix=$home/$age
    python tests/platforms/requirements.py "$age" >"$home/$age.txt"
    conda_python "$prefix" "linux-$(uname -m | sed s/x86_//)" "$(sed -n 's/^# python //p' "$home/$age.txt")"
    own_pip=("$prefix/bin/python" "${pip[@]:1}" install --root-user-action=ignore)
    "${own_pip[@]}" --upgrade --prefer-binary --requirement "$home/$age.txt"
    "${own_pip[@]}" --no-deps --force-reinstall "$wheel"
    "$prefix/bin/python" -m pip list --format=freeze | grep -iE '^(numpy|scipy|pandas|polars|pyarrow|networkx|igraph|dask|matplotlib)=' | xargs
    lenient=() # old libraries use what their own, newer dependencies have deprecated
    [[ $age == newest ]] || lenient=(-W ignore::DeprecationWarning)
    # The tests of packaging and of the benchmark's tools are about the checkout.
    PATH=$prefix/bin:$PATH "$prefix/bin/python" -m pytest -q -p no:cacheprovider "${lenient[@]}" \
        --ignore tests/project/test_packaging.py --ignore tests/project/test_improve.py --ignore tests/project/test_benchmark.py
done
