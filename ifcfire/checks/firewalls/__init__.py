"""The rules for steel in, near and through fire walls."""
