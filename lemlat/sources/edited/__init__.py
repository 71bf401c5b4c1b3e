"""Applies seed_data/lexicon/edited, where converted entries are corrected one by one."""
