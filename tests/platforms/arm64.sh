# Builds a wheel for Linux on Arm, installs it under QEMU, and tests it there.
source "$(dirname "$0")/common.sh"
require aarch64-linux-gnu-gcc "apt install gcc-aarch64-linux-gnu libc6-dev-arm64-cross" \
    qemu-aarch64 "apt install qemu-user" micromamba "https://mamba.readthedocs.io"

export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
prefix=$home/python
conda_python "$prefix" linux-aarch64 3.12
packages=$prefix/lib/python3.12/site-packages
if [[ ! -d $packages/pytest ]]; then
    "${pip[@]}" install --platform manylinux_2_28_aarch64 --platform manylinux2014_aarch64 --python-version 3.12 \
        --only-binary=:all: --no-compile --upgrade --target "$packages" "${emulated_packages[@]}" numpy scipy pandas pyarrow
fi
# It takes this script for its own path, so the processes that it starts are emulated too.
arm_python=$prefix/bin/emulated-python
printf '#!/bin/sh\nexec qemu-aarch64 -0 "$0" "$(dirname "$0")/python3.12" "$@"\n' >"$arm_python"
chmod +x "$arm_python"

export GOOS=linux GOARCH=arm64
CC=aarch64-linux-gnu-gcc build_wheel linux_aarch64
go test -short -exec qemu-aarch64 ./gocore/...

"$arm_python" -m pip install --quiet --no-index --no-deps --force-reinstall --no-warn-script-location \
    --root-user-action=ignore "$wheel"
"$arm_python" -m pytest -q -p no:cacheprovider "${emulated_tests[@]}"
