"""Whole jobs: documents in, finished output out."""
