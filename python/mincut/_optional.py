"""Imports the packages that only some inputs and outputs need."""

import importlib
from typing import Any


def require(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"{package} is required for {purpose}. Install it with: pip install {package}"
        ) from error
