"""Worker adapters that make a call on a Dask table, with two worker processes on loopback."""

import logging
import re
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from ..paths import state
from .readers import Prepared

_PARTITION_ROWS = 925_000
_CORE = 100


def _peak_and_reset() -> int:
    found = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    Path("/proc/self/clear_refs").write_text("5")
    return 1024 * int(found[1]) if found else 0


class _OnCluster:
    def __init__(self, arrays: Arrays, call: Callable[[Any], Any], limit: str) -> None:
        import dask.dataframe as dd
        import distributed
        import pandas as pd

        self._call, self._table = call, dd.read_parquet(_write_table(arrays))
        cluster = distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            memory_limit=limit,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            local_directory=str(state("dask")),
            silence_logs=logging.ERROR,
        )
        self._client = distributed.Client(cluster)
        _cut(dd.from_pandas(pd.DataFrame({"u": [0, 1], "v": [1, 2]}), 2))  # for the imports
        self.peak_bytes()

    def __call__(self) -> Any:
        return self._call(self._table)

    def peak_bytes(self) -> int:
        """Return the most that either worker has held since the last call, all told."""
        return int(max(self._client.run(_peak_and_reset).values()))


def _write_table(arrays: Arrays) -> Path:
    import pandas as pd

    folder = state("dask") / "table"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    rows = np.repeat(np.arange(arrays.vertices, dtype=np.int32), np.diff(arrays.offsets))
    entries = np.random.default_rng(1).permutation(np.flatnonzero(rows < arrays.neighbors))
    count = 2 ** round(np.log2(max(1, len(entries) / _PARTITION_ROWS)))
    for i, part in enumerate(np.array_split(entries, count)):
        table = pd.DataFrame({"source": rows[part], "target": arrays.neighbors[part]})
        table.to_parquet(folder / f"{i:04}.parquet", index=False)
    return folder


def _cut(table: Any) -> Any:
    from mincut import mincut

    return mincut(table)


def _on_dask(arrays: Arrays, call: str, _: int) -> Prepared:
    import mincut

    calls: dict[str, Callable[[Any], Any]] = {
        "mincut": _cut,
        "before": _cut,
        "clusters": lambda table: mincut.cluster_mincuts(table, arrays.clusters),
        "core": lambda table: len(mincut.k_core(table, _CORE)),
    }
    solve = _OnCluster(arrays, calls[call], "8GB" if call == "before" else "1GB")
    return solve, lambda result: getattr(result, "cut_value", None)


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {"dask": _on_dask}
