"""Keeps matrix products on one core: ours are too small to gain from more, and lose on a busy machine."""

from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController  # type: ignore[import-untyped]

_LARGE_BLOCK_BYTES = 12 * 1024 * 1024


def single_threaded() -> AbstractContextManager[object]:
    """Within this context, NumPy's matrix products use one thread."""
    _warm_up_allocator()
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit


@cache
def _controller() -> Any:
    return ThreadpoolController()


@cache
def _warm_up_allocator() -> None:
    """Once glibc has freed a large block, it reuses the memory of smaller ones and does not map it anew."""
    np.empty(_LARGE_BLOCK_BYTES, np.uint8)
