"""The rules: building and settings in, findings out."""
