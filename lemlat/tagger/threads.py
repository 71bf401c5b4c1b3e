"""Keeps matrix products on one core: ours are too small to gain from more, and lose on a busy machine."""

from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController  # type: ignore[import-untyped]


@cache
def _controller() -> Any:
    # Once glibc has freed a block this large, it reuses the memory of smaller ones and does not map it anew.
    np.empty(12 << 20, np.uint8)
    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit
