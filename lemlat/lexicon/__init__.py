"""The user's own entries."""
