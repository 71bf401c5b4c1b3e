"""The queries of the user's own entries and their modules."""
