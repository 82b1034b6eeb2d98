"""Edge tables that are spread over a Dask cluster. Imported only when one is passed.

Any process may hold arrays with an entry for each vertex, but none holds all the edges. Every task
is a pure function of its inputs, so Dask can repeat the work of a worker that it loses.
"""

from .certificate import Network
from .clusters import cluster_mincuts, well_connected

__all__ = ["Network", "cluster_mincuts", "well_connected"]
