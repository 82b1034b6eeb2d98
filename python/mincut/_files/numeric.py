"""The fast path for edge lists that hold nothing but numbers."""

from collections.abc import Callable

from .._csr import Csr
from .._edges.assembly import Ends
from .._native import abi
from .._options import DEFAULTS, Options
from .._types import Duplicates
from .fields import Fields
from .text import Buffer, Text


def parse(
    data: Buffer,
    name: str,
    start_offset: int,
    first_line: int,
    delimiter: str | None,
    columns: tuple[int, int, int | None, int],
    duplicates: Duplicates | None,
    renumber: Callable[[Ends], Ends] = lambda ends: ends,
    options: Options = DEFAULTS,
) -> Csr | None:
    """Return the graph, or None if the file needs the general reader.

    `columns` holds the positions of the source, the target and the weight, and the row's width.
    Ids must be written as Python prints them: 007 and 7 are two vertices, but one number.
    """
    source, target, weight, width = columns
    separator = (delimiter or "\0").encode()
    if len(separator) != 1 or separator in b"0123456789\n":
        return None
    fields = Fields(
        Text(data, name, start_offset, first_line), b"#%", options.threads, delimiter=separator
    )
    if not len(fields.values) or (fields.widths() != width).any():
        return None
    # A word, even in an unused column, may be a quote that changes what the delimiters mean.
    kinds, loosest = fields.kinds.reshape(-1, width), fields.kinds.max()
    if loosest > abi.FIELD_REAL or (loosest and (kinds[:, source] | kinds[:, target]).any()):
        return None
    ends = Ends(fields.values[source::width], fields.values[target::width])
    weights = None
    if weight is not None:
        where = slice(weight, None, width)
        weights = fields.weights(where)
        fields.check_signs(where, weights, *ends[:2], first_label=0)
    csr = fields.to_csr(renumber(ends), weights, options._replace(duplicates=duplicates))
    if csr.labels[-1] - csr.labels[0] == csr.num_vertices - 1:
        csr.labels = range(csr.labels[0], csr.labels[-1] + 1)
    return csr
