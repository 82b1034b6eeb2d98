"""Prints the tests' requirements. With "oldest", each lower bound of the package is pinned."""

import sys
from pathlib import Path

from packaging.requirements import Requirement

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
extras = project["optional-dependencies"]
if sys.argv[1] == "oldest":
    print("# python", project["requires-python"].removeprefix(">="))
    for_users = (needs for name, needs in extras.items() if name not in ("bench", "test"))
    for need in map(Requirement, sum(for_users, project["dependencies"])):
        (bound,) = need.specifier  # so that no dependency goes without one
        print(f"{need.name}=={bound.version}")
else:
    prefix = "Programming Language :: Python :: 3."
    minors = [int(c.removeprefix(prefix)) for c in project["classifiers"] if c.startswith(prefix)]
    print(f"# python 3.{max(minors)}")
print(*project["dependencies"], *extras["test"], sep="\n")
