from bookshop.catalog.products import Book
from bookshop.orders.cart import Cart

EMMA = Book("Emma", 8.0, "Jane Austen", "9780000000040")


def test_a_quantity_adds_copies() -> None:
    cart = Cart()
    cart.add(EMMA, 3)
    assert len(cart.items) == 3


def test_true_counts_as_one() -> None:
    cart = Cart()
    cart.add(EMMA, True)
    assert len(cart.items) == 1


def test_a_title_is_kept_as_given() -> None:
    cart = Cart()
    cart.add("Emma")
    assert cart.items == ["Emma"]
