"""Formulas on numbers and arrays, in SI units with temperatures in °C. Knows nothing of IFC, files or verdicts."""
