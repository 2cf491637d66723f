"""Typed members, slabs, walls and coverings, the graph that joins them, and what is derived on it."""
