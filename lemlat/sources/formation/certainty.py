"""Tells the inferred links that may be stated as facts from those that are marked as doubtful.

The limits keep to kinds of link that were 99% right in samples. tools/sample_links.py draws a new one.
"""

from collections.abc import Iterable

from lemlat.sources.formation import rules
from lemlat.sources.formation.matching import Link

_SURE_BELOW = 1.0
#: A rule that costs more than this, as most conversions do, often runs the wrong way.
_SAFE_RULE = 2.0
#: Only a long stem and glosses that agree bring such a rule's link below this.
_SURE_BELOW_BY_UNSAFE_RULE = 0.0
#: How much more any other base, a homonym above all, must cost.
_LEAD = 1.0


def is_sure(link: Link, rivals: Iterable[Link]) -> bool:
    """`rivals` are the word's other accounts."""
    # The commonest words are the oldest, and look most often like what they are not.
    if link.word.is_core:
        return False
    # A rarer base is often a look-alike, or is itself made from the word.
    if any(base.frequency < link.word.frequency for base in link.bases):
        return False
    if any(rival.bases != link.bases and rival.cost < link.cost + _LEAD for rival in rivals):
        return False
    if not _is_borne_out(link):
        return False
    return link.cost < (_SURE_BELOW if link.rule.cost <= _SAFE_RULE else _SURE_BELOW_BY_UNSAFE_RULE)


def _is_borne_out(link: Link) -> bool:
    """Whether the glosses, or else the corpora, give the support that a link of its kind needs."""
    word, base, rule = link.word, link.bases[0], link.rule
    if word.word_class == rules.NAME:
        # The glosses of two names agree because they repeat the spellings: Massic, Massa.
        return False
    if rule.kind == "prefix" and rule.cues and not rule.cues.search(word.gloss):
        # In- need not negate.
        return False
    if word.senses & base.senses:
        return True
    return rule.kind != "prefix" and base.frequency > 0
