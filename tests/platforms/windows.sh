# Builds a Windows wheel, installs it under Wine, and tests it there.
source "$(dirname "$0")/common.sh"
require x86_64-w64-mingw32-gcc "apt install gcc-mingw-w64-x86-64" wine "apt install wine wine64" \
    micromamba "https://mamba.readthedocs.io"

export WINEPREFIX=$home/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=" LC_ALL=C.UTF-8
trap 'wineserver --kill || true' EXIT
# So the library is loaded from a path that the ANSI code page cannot spell.
prefix=$home/python-ü-图
conda_python "$prefix" win-64 3.12
rm -rf "$prefix/lib" # pure packages in Linux's layout, which Wine would confuse with Lib
rm -f "$prefix/DLLs/_wmi.pyd" # it crashes Wine 8, and Python can do without
if [[ ! -d $prefix/Lib/site-packages/pytest ]]; then
    # pip reads markers for this machine, hence the last two. numpy 2 needs more than Wine 8 has.
    "${pip[@]}" install --platform win_amd64 --python-version 3.12 --only-binary=:all: --no-compile --no-warn-conflicts \
        --target "$prefix/Lib/site-packages" "${emulated_packages[@]}" \
        'numpy<2' 'scipy<1.14' 'pandas<3' 'pyarrow<18' colorama tzdata
fi

wine wineboot --init 2>/dev/null
wine winecfg -v win10
# Go needs this library of Windows 10, which Wine 8 lacks.
x86_64-w64-mingw32-gcc -shared -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" \
    tests/platforms/bcryptprimitives.def

export GOOS=windows GOARCH=amd64
CC=x86_64-w64-mingw32-gcc build_wheel win_amd64
go test -short -exec wine ./gocore/...

# Python refuses some of the handles that Wine makes of terminals and files, but no pipe.
windows_python() { : | wine "$prefix/python.exe" "$@" 2>&1 | cat; }
windows_python -m pip install --quiet --no-index --no-deps --force-reinstall --no-warn-script-location "$wheel"
windows_python -m pytest -q -p no:cacheprovider "${emulated_tests[@]}"
