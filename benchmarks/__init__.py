"""Measures speed and memory against baselines, side by side. `make bench` runs it."""
