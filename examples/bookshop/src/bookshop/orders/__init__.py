"""Carts, payment and delivery."""
