"""The library's objects that remember something of a database's grammar or lexicon."""

from functools import cached_property

from lemlat.analysis.analyser import Analyser, Spelling
from lemlat.corpus import Corpus
from lemlat.prosody.reader import Prosody
from lemlat.tagger import Model, Tagger
from lemlat.tagger.tagging import DEFAULT_CONVENTION


class Tools:
    """They are right only until the grammar or the lexicon changes, and are then replaced together."""

    def __init__(self, target: str, model: Model | None) -> None:
        self._target = target
        self._model = model
        self.analyser = Analyser(target)
        self.corpus = Corpus(target)
        self._analysers: dict[tuple[bool, Spelling], Analyser] = {(False, "auto"): self.analyser}
        self._taggers: dict[str, Tagger] = {}

    def analyser_with(self, strict: bool, spelling: Spelling) -> Analyser:
        if (strict, spelling) not in self._analysers:
            self._analysers[strict, spelling] = Analyser(self._target, strict=strict, spelling=spelling)
        return self._analysers[strict, spelling]

    @property
    def tagger(self) -> Tagger:
        return self.tagger_with(DEFAULT_CONVENTION)

    def tagger_with(self, convention: str) -> Tagger:
        if convention not in self._taggers:
            self._taggers[convention] = Tagger(self.analyser, self._model, convention=convention)
        return self._taggers[convention]

    @cached_property
    def prosody(self) -> Prosody:
        return Prosody(self.analyser, tagger=self.tagger)

    def close(self) -> None:
        """Release the connections. A thread that is still at work opens its own again."""
        for analyser in list(self._analysers.values()):
            analyser.close()
