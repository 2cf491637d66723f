"""Steel members to EN 1993-1-1 and, in fire, to EN 1993-1-2."""
