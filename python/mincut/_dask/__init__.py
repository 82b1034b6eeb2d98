"""Edge tables that are spread over a Dask cluster. Imported only when one is passed.

A process may hold arrays with an entry for each vertex, and the edges of a partition or two. The
rest wait on the workers' disks. Every task is a pure function of its inputs, so Dask can repeat the
work of a worker that it loses.
"""

from .clusters import cluster_mincuts, well_connected
from .core import k_core
from .cut import mincut, mincut_value

__all__ = ["cluster_mincuts", "k_core", "mincut", "mincut_value", "well_connected"]
