"""What is tried around the engine: normalising, numerals, abbreviations, variant spellings and guesses.

`chain.py` has the steps in their order.
"""
