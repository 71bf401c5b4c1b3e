"""Word formation: which lemma comes from which."""

from lemlat.derivation.families import Derivations, origins
from lemlat.derivation.results import Base, Derivation, Node, Origin

__all__ = ["Base", "Derivation", "Derivations", "Node", "Origin", "origins"]
