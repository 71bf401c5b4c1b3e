"""Word formation: which lemma is made from which."""
