"""The forces in fire: given by the engineer, or traced from the floors and the roof down to the ground."""
