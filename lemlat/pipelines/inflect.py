"""Chooses and writes the forms of a lemma: the work of `lemlat inflect`."""

from collections.abc import Iterator
from typing import TextIO

from lemlat.analysis.analyser import Analyser
from lemlat.base.tabular import write_paragraphs
from lemlat.errors import InputError
from lemlat.formats import aids
from lemlat.morphology.features import parse_features
from lemlat.paradigms.paradigm import Paradigm, paradigms


class Selection:
    """The forms of a lemma and its homonyms that have some `features`, such as "gen pl". It has some."""

    def __init__(self, analyser: Analyser, lemma: str, features: str = "", *, rare: bool = False) -> None:
        self._wanted = parse_features(features)
        self._homonyms = paradigms(analyser, lemma, rare=rare)
        self._chosen = [paradigm for paradigm in self._homonyms if paradigm.having(self._wanted)]
        if not self._chosen:
            headword = self._homonyms[0].entry.heading
            what = "form" if rare else "usual form"
            cure = f"see its forms with `lemlat inflect {headword} --rare`"
            raise InputError(f"{headword} has no {what} that is {features}: {cure}")

    @property
    def tells_rare_forms(self) -> bool:
        """Whether the entries say which forms are rare. Only those that have quantities do."""
        return any(form.reading.marked for paradigm in self._homonyms for form in paradigm.forms)

    def write(self, out: TextIO, format: str) -> None:
        """Write them as text, csv or jsonl."""
        if format == "text":
            write_paragraphs(out, (self._lines(paradigm) for paradigm in self._chosen))
        else:
            forms = (form for paradigm in self._chosen for form in paradigm.having(self._wanted))
            aids.write_forms(out, forms, format)

    def _lines(self, paradigm: Paradigm) -> Iterator[str]:
        if not self._wanted:
            yield from aids.paradigm_lines(paradigm)
            return
        if len(self._chosen) > 1:
            yield aids.heading(paradigm.entry)
        yield from aids.form_lines(paradigm.having(self._wanted))
