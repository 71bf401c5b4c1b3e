"""Gives the tagger's choices in the convention of Universal Dependencies.

`common` applies what the Latin treebanks share, from seed_data/tagger/ud.tsv. They differ in the rest, and
`treebanks` holds what a model has learned of each. `converting` puts the two together.
"""
