"""The one error that ifcfire raises on purpose."""


class InputError(ValueError):
    """A model, project file, rule pack or argument that cannot be used. The message names the cause and the place."""
