from bookshop.catalog.products import Book

SHELF = [
    Book("Middlemarch", 9.5, "George Eliot", "9780000000019"),
    Book("Moby-Dick", 11.0, "Herman Melville", "9780000000026"),
    Book("Persuasion", "7.25", "Jane Austen", "9780000000033"),
]


def find(isbn: str) -> Book | None:
    for book in SHELF:
        if book.isbn == isbn:
            return book
    return None


def author_of(isbn: str) -> str:
    return find(isbn).author


def by_author(name: str) -> list[Book]:
    return [book for book in SHELF if name in book.writer]
