"""Example buildings, and the small IFC writer that makes them and the tests' models."""
