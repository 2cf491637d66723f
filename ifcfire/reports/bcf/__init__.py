"""The findings as BCF 2.1 topics, for whoever edits the model."""
