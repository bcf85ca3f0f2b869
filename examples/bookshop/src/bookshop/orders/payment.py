import logging
from collections.abc import Callable

import httpx

log = logging.getLogger(__name__)


def charge(card: str, amount: float) -> bool:
    response = httpx.post("https://payments.example/charge", json={"card": card, "amount": amount})
    return response.is_success


def with_retries(attempt: Callable[[], bool], times: int = 3) -> bool:
    for _ in range(times):
        if attempt():
            return True
        log.warning("%s failed", attempt.__name__)
    return False
