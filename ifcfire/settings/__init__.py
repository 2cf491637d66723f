"""The project file and the rule packs, parsed and validated."""
