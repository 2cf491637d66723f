"""Results in, files out. Computes no engineering."""
