from bookshop.catalog.products import Product
from bookshop.orders import discounts


class Cart:
    coupon = None

    def __init__(self) -> None:
        self.items: list[Product] = []

    def add(self, product: Product, quantity: int = 1) -> None:
        self.items.extend([product] * quantity)

    def coupon_code(self) -> str:
        return self.coupon.upper()

    def total(self) -> float:
        return subtotal(self.items) - discounts.discount_for(self)


def subtotal(products: list[Product]) -> float:
    return sum(product.price for product in products)
