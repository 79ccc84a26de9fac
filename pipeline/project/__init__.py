"""The project file: its tables, their units and their validation."""
