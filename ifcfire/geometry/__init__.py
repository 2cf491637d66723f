"""Solids, and the bars and panels measured from them. Metres throughout; knows nothing of IFC or fire."""
