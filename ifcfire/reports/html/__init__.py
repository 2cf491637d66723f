"""The results as one page that works offline."""
