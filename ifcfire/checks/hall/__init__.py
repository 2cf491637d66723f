"""The rules for single-storey steel halls."""
