"""CHSZLabLib's entry point for minimum cuts."""

from typing import Any, Literal

from ._calls.mincut import mincut
from ._errors import InvalidModeError
from ._results.cut import MincutResult

__all__ = ["Decomposition", "MincutResult"]


class Decomposition:
    """The minimum cut part of CHSZLabLib's namespace of that name."""

    MINCUT_ALGORITHMS: tuple[str, ...] = ("inexact", "exact", "cactus")

    def __init__(self) -> None:
        raise TypeError("Decomposition is a namespace and cannot be instantiated")

    @classmethod
    def available_methods(cls) -> dict[str, str]:
        """Return each method's name with a short description.

        >>> from mincut import Decomposition
        >>> list(Decomposition.available_methods())
        ['mincut']
        """
        return {"mincut": "Global minimum cut"}

    @staticmethod
    def mincut(
        g: Any,
        algorithm: Literal["inexact", "exact", "cactus"] = "exact",
        seed: int = 0,
        threads: int = 0,
    ) -> MincutResult:
        """Call `mincut.mincut`. Unlike CHSZLabLib's, the default algorithm is exact.

        >>> from mincut import Decomposition
        >>> Decomposition.mincut([(0, 1, 5), (1, 2, 2)]).cut_value
        2
        """
        choices = Decomposition.MINCUT_ALGORITHMS
        if not isinstance(algorithm, str) or algorithm.lower() not in choices:
            raise InvalidModeError(
                f"Unknown algorithm {algorithm!r}. Choose from: {', '.join(sorted(choices))}"
            )
        return mincut(g, algorithm, seed, threads)
