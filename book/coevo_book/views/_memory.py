"""Every frame of a demo asks the same questions about the same network. They are answered once."""

import pickle
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar

Answer = TypeVar("Answer")
_MOST_BYTES = 2**22  # Larger questions are not worth the memory.


def remembered(function: Callable[..., Answer]) -> Callable[..., Answer]:
    """Like ``lru_cache``, for arguments that include arrays. The answers are shared, so never change one."""

    @lru_cache(maxsize=32)
    def answer(question: bytes) -> Answer:
        return function(*pickle.loads(question))

    @wraps(function)
    def ask(*arguments: Any) -> Answer:
        question = pickle.dumps(arguments)
        return answer(question) if len(question) <= _MOST_BYTES else function(*arguments)

    return ask
