"""Files are written whole or not at all."""

import sys

import pytest

from mincut._writing.atomic import replacing


def test_an_interrupted_write_changes_nothing(tmp_path):
    path = tmp_path / "out"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such modes, and links need rights")
def test_links_and_permissions_stay(tmp_path):
    path, link = tmp_path / "out", tmp_path / "link"
    path.touch(0o600)
    link.symlink_to(path)
    with replacing(link) as file:
        file.write(b"new")
    assert (link.is_symlink(), path.read_bytes()) == (True, b"new")
    assert path.stat().st_mode & 0o777 == 0o600


def test_an_error_names_the_callers_path(tmp_path):
    with (
        pytest.raises(FileNotFoundError, match=r"absent\W+out"),
        replacing(tmp_path / "absent/out"),
    ):
        pass
