"""Figures for the shopkeeper."""
