"""Compiles C programs against the header and the library that the package ships."""

import ctypes
import re

import pytest
from support import ROOT, code_block, run

import mincut
from mincut._native import abi

PACKAGE = mincut.__path__[0]
HERE = ROOT / "tests/interfaces"
PROGRAMS = ["abi_check.c", "abi_solvers.c"]
MIRRORS = {
    "mincut" + re.sub("([A-Z])", r"_\1", name).lower(): kind
    for name, kind in vars(abi).items()
    if isinstance(kind, type) and issubclass(kind, ctypes.Structure) and hasattr(kind, "_fields_")
}


def code_of(*paths):
    return re.sub(r"/\*.*?\*/", "", "".join(path.read_text() for path in paths), flags=re.DOTALL)


def prototypes(code):
    """Return each function's parameters."""
    found = re.findall(r"^\w+ \*?(mincut_\w+)\(([^)]*)\);", code, re.MULTILINE)
    assert {name for name, _ in found} == set(re.findall(r"(mincut_\w+)\(", code))
    return {name: [] if text == "void" else text.split(",") for name, text in found}


HEADERS = code_of(ROOT / "capi/mincut.h", ROOT / "capi/private.h")


@pytest.fixture
def run_c(tmp_path):
    def compile_and_run(source):
        (tmp_path / "program.c").write_text(source)
        flags = ["-std=c99", "-Wall", "-Wextra", "-Wno-missing-field-initializers", "-Werror"]
        link = [f"-I{PACKAGE}", f"-I{HERE}", f"-L{PACKAGE}", "-lmincut", f"-Wl,-rpath,{PACKAGE}"]
        run("cc", *flags, "program.c", *link, "-o", "program", cwd=tmp_path)
        return run(tmp_path / "program")

    return compile_and_run


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_function(run_c, program):
    assert run_c((HERE / program).read_text()) == "done\n"


def test_the_programs_call_every_function_of_the_header():
    called = re.findall(r"(mincut_\w+)\(", code_of(*(HERE / program for program in PROGRAMS)))
    assert set(called) == set(prototypes(code_of(ROOT / "capi/mincut.h")))


def test_a_program_built_with_an_earlier_header(run_c, tmp_path):
    saved = ROOT / "tests/saved/abi5"
    (tmp_path / "earlier.h").write_text((saved / "mincut.h").read_text())
    source, count = re.subn(r'[<"]mincut.h[>"]', '"earlier.h"', (saved / "abi_check.c").read_text())
    assert (count, run_c(source)) == (1, "done\n")


def test_example_in_the_manual(run_c):
    assert run_c(code_block("docs/c-abi.md", "c")) == "cut 2, sides 0 0 1\n"


def test_every_sized_struct_has_a_mirror():
    sized = set(re.findall(r"struct (\w+) \{\s*uint64_t size;", HEADERS))
    assert sized | {"mincut_recorded_graph"} == {
        name for name, mirror in MIRRORS.items() if hasattr(mirror, "size")
    }


def types_for(parameter):
    """Return the types of ctypes that may stand for a parameter."""
    name = parameter.replace("const ", "").split()[0]
    scalars = {
        "int32_t": ctypes.c_int32,
        "int64_t": ctypes.c_int64,
        "double": ctypes.c_double,
        "mincut_job": ctypes.c_uint64,
    }
    kind = (scalars | MIRRORS).get(name)
    if "*" not in parameter:
        return [kind]
    return [ctypes.c_void_p, ctypes.POINTER(kind)] if kind else [ctypes.c_void_p]


@pytest.mark.parametrize("function", abi.ARGUMENT_TYPES)
def test_python_passes_what_the_prototype_takes(function):
    parameters = prototypes(HEADERS)[function]
    for parameter, kind in zip(parameters, abi.ARGUMENT_TYPES[function], strict=True):
        assert kind in types_for(parameter), parameter


def test_python_agrees_with_the_header(run_c):
    expected = {"MINCUT_ABI_VERSION": abi.VERSION}
    expected["MINCUT_SEGMENTER_WORDS(1000, 3)"] = abi.segmenter_words(1000, 3)
    for c_type, mirror in MIRRORS.items():
        expected[f"sizeof({c_type})"] = ctypes.sizeof(mirror)
        for name, kind in mirror._fields_:
            member = re.sub("_(integer|real)$", r".\1", name)
            if mirror is abi.Report:  # which names its value as a result does
                member = member.replace("value.", "best.")
            expected[f"offsetof({c_type}, {member})"] = getattr(mirror, name).offset
            expected[f"sizeof((({c_type} *)0)->{member})"] = ctypes.sizeof(kind)
    constants = {name: code for name, code in vars(abi).items() if type(code) is int}
    constants = {name: code for name, code in constants.items() if f"MINCUT_{name} =" in HEADERS}
    assert {"OK", "ADJACENT", "NODE_LOOSE", "FIELD_WORD", "RISING", "K_EDGE"} <= set(constants)
    constants |= abi.ALGORITHMS
    constants |= {f"queue_{name}": code for name, code in abi.QUEUES.items()}
    constants |= {f"repeats_{name}": code for name, code in abi.REPEATS.items()}
    constants |= abi.GROWTHS
    constants |= {dtype.name: code for dtype, code in abi.ELEMENT_TYPES.items()}
    expected |= {f"MINCUT_{name.upper()}": code for name, code in constants.items()}

    includes = f'#include <stddef.h>\n#include <stdio.h>\n#include "{ROOT}/capi/private.h"\n'
    prints = "".join(f'printf("%d ", (int){expression});' for expression in expected)
    output = run_c(f"{includes}int main(void) {{ {prints} }}\n")
    assert dict(zip(expected, map(int, output.split()), strict=True)) == expected
