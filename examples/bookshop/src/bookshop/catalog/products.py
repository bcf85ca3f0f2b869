from dataclasses import dataclass


@dataclass
class Product:
    title: str
    price: float

    def label(self) -> str:
        return f"{self.title} ({self.price:.2f})"


@dataclass
class Book(Product):
    author: str
    isbn: str


@dataclass
class GiftCard(Product):
    code: str

    def label(self, masked: bool) -> str:
        return "Gift card" if masked else f"Gift card {self.code}"
