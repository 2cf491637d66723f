"""From IFC files to the elements of a building. The only package that imports IfcOpenShell."""
