"""Tags, segmentation, lemmas and inflection. Pure: no SQL and no files."""
