"""Gives a meaning to the entries that seed_data/lexicon/edited does not describe."""
