from bookshop.orders import cart


def discount_for(basket: "cart.Cart") -> float:
    if len(basket.items) >= 5:
        rate = 0.1
    elif basket.coupon:
        rate = 0.05
    return cart.subtotal(basket.items) * rate


def in_cents(amount: float) -> int:
    return amount * 100
