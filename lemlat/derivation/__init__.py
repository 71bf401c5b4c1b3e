"""Word formation: which lemma comes from which."""

from lemlat.derivation.families import Base, Derivation, Derivations, Node, Origin, origins

__all__ = ["Base", "Derivation", "Derivations", "Node", "Origin", "origins"]
