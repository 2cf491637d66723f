"""What the free text of a model means: fire ratings, materials, section designations and kinds of part."""
