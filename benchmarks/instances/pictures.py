"""Real pictures as problems for `segment`, from the samples of scikit-image and nilearn."""

import importlib
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse

from ..errors import Unavailable
from .arrays import Array, Arrays
from .networks import lattice


def _module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        raise Unavailable(f"{name} is not installed") from None


def sample(name: str) -> Any:
    return getattr(_module("skimage.data"), name)()


def camera() -> Array:
    return np.asarray(sample("camera") / 255)


def retina() -> Array:
    return np.asarray(_module("skimage.color").rgb2gray(sample("retina")))


def brain() -> Array:
    """Every second voxel of the MNI template."""
    folder = Path(_module("nilearn.datasets").__file__).parent / "data"
    scan = _module("nibabel").load(folder / "mni_icbm152_t1_tal_nlin_sym_09a_converted.nii.gz")
    return np.ascontiguousarray(scan.get_fdata()[::2, ::2, ::2] / 255)


def two_levels(grey: Array, dark: float, bright: float, strength: float = 1) -> Arrays:
    return _problem(grey, strength * abs(grey - dark), strength * abs(grey - bright))


def seeded(grey: Array, inside: Any) -> Arrays:
    """No pixel has a preference but those of the slice `inside` and of the first ten rows."""
    source, sink = np.zeros((2, *grey.shape))
    source[inside], sink[:10] = 1e6, 1e6
    return _problem(grey, source, sink)


def _problem(grey: Array, source: Array, sink: Array) -> Arrays:
    """The same network is stored as a graph too, on which a mask is weighed."""
    picture = np.zeros((2 + grey.ndim, *grey.shape))
    picture[:2] = source, sink
    for axis in range(grey.ndim):
        links = 0.3 * np.exp(-(np.diff(grey, axis=axis) ** 2) / 0.02)
        picture[2 + axis][tuple(map(slice, links.shape))] = links
    (us, vs), n = lattice(*grey.shape), grey.size
    links = np.concatenate([own.ravel() for own in arguments(picture)[2]])
    tails, heads = np.r_[us, vs, np.full(n, n), :n], np.r_[vs, us, :n, np.full(n, n + 1)]
    capacities = np.r_[links, links, source.ravel(), sink.ravel()]
    matrix = scipy.sparse.csr_matrix((capacities, (tails, heads)), (n + 2, n + 2))
    return Arrays(matrix.indptr, matrix.indices, matrix.data, picture=picture)


def arguments(picture: Array) -> tuple[Array, Array, list[Array]]:
    source, sink, *padded = picture
    return source, sink, [np.delete(links, -1, axis) for axis, links in enumerate(padded)]
