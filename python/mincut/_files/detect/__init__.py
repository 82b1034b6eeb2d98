"""Tells a file's format from its content.

Content that fits one format only is read as that. Content that is an edge list and could be
something else too is read as an edge list, with a doubt that names the other format.
"""

from collections.abc import Callable

from ..options import Options
from ..text import Text
from . import shapes, signatures
from .metis_lists import metis_if_damaged, metis_if_sure
from .sample import Guess, Sample
from .signatures import binary_format

__all__ = ["Guess", "binary_format", "text_format"]

# The first test that gives a guess decides.
_TESTS: tuple[Callable[[Sample], Guess | None], ...] = (
    signatures.first_line,  # a banner or a tag leaves no doubt, and names what cannot be read
    signatures.dimacs,  # a problem line, or a tag on every row
    signatures.networkx,  # its dictionaries, or the date that it puts above adjacency lists
    shapes.lgl,  # its heads look like comments, which the tests below do not see
    metis_if_sure,  # its rows could be any kind of list, so their symmetry must tell
    shapes.matrix,  # before lists, since rows under names have distinct heads too
    shapes.sif,  # likewise, and its second column holds no vertices
    shapes.adjacency_lists,
    metis_if_damaged,  # for the sake of an error that speaks of METIS
)


def text_format(text: Text, options: Options) -> Guess:
    if options.format not in (None, "edgelist"):
        return Guess(options.format)
    sample = Sample(text, options)
    if options.format == "edgelist":  # which networkx's is too
        return Guess("nxedgelist" if signatures.has_dictionaries(sample) else "edgelist")
    return next(filter(None, (test(sample) for test in _TESTS)), Guess("edgelist"))
