from ifcfire.reports.elements import Directory, Element, describe

__all__ = ["Directory", "Element", "describe"]
