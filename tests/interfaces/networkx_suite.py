"""Runs pytest on its arguments, then prints how many calls the networkx backend answered."""

import functools
import json
import sys
from collections import Counter

import pytest

from _mincut_networkx_info import get_info
from mincut import _networkx_backend as backend

answered = Counter()


def counting(name):
    function = getattr(backend, name)

    @functools.wraps(function)
    def counted(*args, **kwargs):
        result = function(*args, **kwargs)
        answered[name] += 1
        return result

    return counted


if __name__ == "__main__":
    for name in get_info()["functions"]:
        setattr(backend, name, counting(name))
    status = pytest.main(sys.argv[1:])
    print(json.dumps(answered))
    sys.exit(status)
