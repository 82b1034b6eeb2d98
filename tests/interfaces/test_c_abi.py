"""Compiles C programs against the header and the library that the package ships."""

import ctypes
import re

import pytest
from support import ROOT, code_block, run

import mincut
from mincut._native import abi

PACKAGE = mincut.__path__[0]


@pytest.fixture
def run_c(tmp_path):
    def compile_and_run(source):
        (tmp_path / "program.c").write_text(source)
        flags = ["-std=c99", "-Wall", "-Wextra", "-Wno-missing-field-initializers", "-Werror"]
        link = [f"-I{PACKAGE}", f"-L{PACKAGE}", "-lmincut", f"-Wl,-rpath,{PACKAGE}"]
        run("cc", *flags, "program.c", *link, "-o", "program", cwd=tmp_path)
        return run(tmp_path / "program")

    return compile_and_run


def test_every_function(run_c):
    assert run_c((ROOT / "tests/interfaces/abi_check.c").read_text()) == "done\n"


def test_a_program_built_with_an_earlier_header(run_c, tmp_path):
    saved = ROOT / "tests/saved/abi5"
    (tmp_path / "earlier.h").write_text((saved / "mincut.h").read_text())
    source, count = re.subn(r'[<"]mincut.h[>"]', '"earlier.h"', (saved / "abi_check.c").read_text())
    assert (count, run_c(source)) == (1, "done\n")


def test_example_in_the_manual(run_c):
    assert run_c(code_block("docs/c-abi.md", "c")) == "cut 2, sides 0 0 1\n"


def test_python_agrees_with_the_header(run_c):
    expected = {"MINCUT_ABI_VERSION": abi.VERSION}
    structs = "Graph Options Result CoreOptions Subgraph Fields Cactus Clusters"
    structs += " Column EdgeColumns Terminals Flow Paths Links Picture Lists"
    for struct in (getattr(abi, name) for name in structs.split()):
        c_type = "mincut" + re.sub("([A-Z])", r"_\1", struct.__name__).lower()
        expected[f"sizeof({c_type})"] = ctypes.sizeof(struct)
        for name, _ in struct._fields_:
            member = name.replace("_integer", ".integer").replace("_real", ".real")
            expected[f"offsetof({c_type}, {member})"] = getattr(struct, name).offset
    statuses = "OK RUNNING BAD_ARGUMENT BAD_GRAPH BAD_WEIGHT ASYMMETRIC OVERFLOW NO_MEMORY ADJACENT"
    constants = {name: getattr(abi, name) for name in statuses.split()} | abi.ALGORITHMS
    constants |= {name: code for name, code in vars(abi).items() if re.match("FIELD_|NODE_", name)}
    constants |= {f"queue_{name}": code for name, code in abi.QUEUES.items()}
    constants |= {f"repeats_{name}": code for name, code in abi.REPEATS.items()}
    constants |= {name: getattr(abi, name) for name in ("AS_GIVEN", "RISING", "BY_APPEARANCE")}
    constants |= {dtype.name: code for dtype, code in abi.ELEMENT_TYPES.items()}
    expected |= {f"MINCUT_{name.upper()}": code for name, code in constants.items()}

    includes = f'#include <stddef.h>\n#include <stdio.h>\n#include "{ROOT}/capi/private.h"\n'
    prints = "".join(f'printf("%d ", (int){expression});' for expression in expected)
    output = run_c(f"{includes}int main(void) {{ {prints} }}\n")
    assert dict(zip(expected, map(int, output.split()), strict=True)) == expected
