from bookshop.catalog.products import Book
from bookshop.catalog.search import by_author
from bookshop.orders.cart import Cart, subtotal
from bookshop.orders.payment import charge, with_retries


def buy(cart: Cart, card: str) -> bool:
    return with_retries(lambda: charge(card, cart.total()))


def price_of_collected_works(author: str) -> float:
    books: list[Book] = by_author(author)
    return subtotal(books)


def buy_two(book: Book, card: str) -> bool:
    cart = Cart()
    cart.add(book, count=2)
    return buy(cart)
