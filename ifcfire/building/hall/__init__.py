"""Recognises a single-storey hall: its frames, bracing, roof, lines of separation and compartments."""
