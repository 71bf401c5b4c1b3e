"""What a citation is taken to mean, once a rule fits it."""

from typing import NamedTuple

from lemlat.morphology.genders import gender_code
from lemlat.sources.citations.citation import Citation
from lemlat.sources.citations.rules import Rule
from lemlat.sources.entries import Description
from lemlat.sources.notation import Spelling

#: For the messages of errors.
EXAMPLES = "as in 'rosa, -ae, f.', 'fortis, -e', 'sono, -are, sonui, sonitum' or 'heri, adv.'"
GENDER_NAMES = {"m": "masculine", "f": "feminine", "n": "neuter", "mf": "masculine or feminine"}

_PROVENANCE = "user"
#: The parts of speech that a kind of models.tsv does not settle.
_UPOS = {"conjunction": "CCONJ", "subjunction": "SCONJ", "particle": "PART"}


class Interpretation(NamedTuple):
    word: Description
    #: What was assumed because the citation does not say.
    notes: list[str]


def word_without_stems(rule: Rule, citation: Citation, genders: str = "") -> Description:
    usual, *others = citation.lemmas
    lemmas = [Spelling(usual), *(Spelling(lemma, rare=True) for lemma in others)]
    return Description(
        lemmas,
        rule.kind,
        gender_code(genders),
        upos=_UPOS.get(rule.pos, ""),
        gloss=citation.gloss,
        provenance=_PROVENANCE,
    )
