"""The result of `segment`."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._display import captions, html_tables, mask_picture
from .._pickles import Stored, fields
from .._types import Axes, DataFrame
from .._writing.exports import to_pixel_frame


@dataclass(eq=False, repr=False)
class Segmentation(Stored, kind="segmentation"):
    """The minimum cut of a picture or a volume, as `segment` returns it.

    Attributes:
        cut_value: The total cost. It is an exact int if all costs are integers, and otherwise a
            float within a relative 1e-9 of the minimum.
        mask: An array of the picture's shape that is True in the object, on the source's side.

    >>> from mincut import segment
    >>> segment([9, 5, 0], [0, 4, 9], 2)
    Segmentation(cut_value=6, shape=(3,), sizes=(2, 1))
    """

    cut_value: int | float
    mask: NDArray[np.bool_]
    _FIELDS = fields("cut_value mask")

    def to_frame(self) -> DataFrame:
        """Return a pandas table with a row for each pixel: its place on each axis, and its "mask".

        >>> from mincut import segment
        >>> segment([9, 0], [0, 9], 2).to_frame().to_dict("list")
        {'axis_0': [0, 1], 'mask': [True, False]}
        """
        return to_pixel_frame("mask", self.mask)

    def plot(self, picture: Any = None, *, ax: "Axes | None" = None) -> Axes:
        """Draw the mask, or its outline on a grey or coloured `picture`, and return the Axes.

        A volume shows the slice along its first axis in which the smaller side is largest. This
        needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import segment
        >>> segment([9, 5, 0], [0, 4, 9], 2).plot(ax=Figure().subplots()).get_title()
        'Minimum cut of weight 6'
        """
        return mask_picture.draw(captions.cut(self.cut_value, True), self.mask, picture, ax)

    @property
    def _sizes(self) -> tuple[int, int]:
        count = int(np.count_nonzero(self.mask))
        return count, self.mask.size - count

    def _repr_html_(self) -> str:
        names = "Pixels on the source's side", "Pixels on the sink's side"
        rows = [("Shape", " x ".join(map(str, self.mask.shape)))]
        rows += [(name, f"{size:,}") for name, size in zip(names, self._sizes, strict=True)]
        return html_tables.table(captions.cut(self.cut_value, True), rows)

    def __repr__(self) -> str:
        facts = f"cut_value={self.cut_value}, shape={self.mask.shape}, sizes={self._sizes}"
        return f"Segmentation({facts})"
