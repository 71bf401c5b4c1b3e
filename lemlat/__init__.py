"""A Latin morphological analyser whose knowledge lives in a relational database."""

__version__ = "0.1.0"
