"""Steel members in fire: their resistance, and the protection that they need."""
