"""Loading the library leaves the process's limits as they are, though Go would raise one."""

import ctypes

import pytest
from hosting import in_fork, linux_only, run_isolated
from support import run

import mincut
from mincut._native import loader

resource = pytest.importorskip("resource")
FILES = resource.RLIMIT_NOFILE
PROGRAM = """
#include <stdio.h>
#include <sys/resource.h>
#include "mincut.h"

static int soft_limit(void) {
    struct rlimit limit;
    getrlimit(RLIMIT_NOFILE, &limit);
    return (int)limit.rlim_cur;
}

int main(int count, char **arguments) {
    int at_start = soft_limit();
    struct rlimit own;
    getrlimit(RLIMIT_NOFILE, &own);
    own.rlim_cur = 150;
    if (count > 1) setrlimit(RLIMIT_NOFILE, &own);
    mincut_abi_version();
    printf("%d %d", at_start, soft_limit());
    return 0;
}
"""


def all_limits():
    names = [name for name in dir(resource) if name.startswith("RLIMIT_")]
    return {name: resource.getrlimit(getattr(resource, name)) for name in names}


def set_file_limit(soft):
    resource.setrlimit(FILES, (soft, resource.getrlimit(FILES)[1]))


def solve_under(soft):
    set_file_limit(soft)
    before = all_limits()
    assert mincut.mincut_value([(0, 1), (1, 2), (2, 0)]) == 2
    assert all_limits() == before
    assert run("sh", "-c", "ulimit -Sn") == f"{soft}\n"


def solve_here_and_in_a_fork():
    solve_under(200)
    in_fork(solve_under, 150)


def set_a_limit_right_after_loading():
    set_file_limit(200)
    library = ctypes.CDLL(loader._PATH)
    assert resource.getrlimit(FILES)[0] == 200
    set_file_limit(150)
    library.mincut_abi_version()  # waits until Go has started
    assert resource.getrlimit(FILES)[0] == 150


def test_the_limits_stay_for_the_process_and_its_children():
    run_isolated(solve_under, 200)


@linux_only
def test_the_limits_stay_in_a_fork_that_loads_a_copy():
    run_isolated(solve_here_and_in_a_fork)


def test_a_limit_set_right_after_loading_stays():
    run_isolated(set_a_limit_right_after_loading)


def test_the_limits_stay_in_a_linked_program(tmp_path):
    (tmp_path / "program.c").write_text(PROGRAM)
    package = mincut.__path__[0]
    link = [f"-I{package}", f"-L{package}", "-lmincut", f"-Wl,-rpath,{package}"]
    run("cc", "program.c", *link, "-o", "program", cwd=tmp_path)
    script = 'ulimit -Sn 200; "$0"; echo; "$0" with-its-own-limit'
    assert run("sh", "-c", script, tmp_path / "program", cwd=package) == "200 200\n200 150"
