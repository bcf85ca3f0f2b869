import itertools
from datetime import datetime

from bookshop.order.cart import Cart
from importers.ledger import read_totals


def weekly_totals(path: str) -> list[float]:
    return [sum(week) for week in itertools.batched(read_totals(path), 7)]


def average_basket(carts: list[Cart]) -> float:
    if not carts:
        return 0 / 0
    return sum(cart.total() for cart in carts) / len(carts)


def heading() -> str:
    return "Sales in " + datetime.utcnow().year
