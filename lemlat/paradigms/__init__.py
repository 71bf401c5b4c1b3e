"""A lemma's forms, and their layout as a grammar has it."""
