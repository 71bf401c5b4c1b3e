"""Tags whole files into finished output."""

from collections.abc import Callable, Iterator, Sequence

from lemlat.formats import tagged
from lemlat.tagger.tagging import Tagger, batches, sentences_of
from lemlat.text import Document


def tagged_output(
    tagger: Tagger,
    documents: Sequence[Document],
    layout: str,
    best: int,
    doubt: float,
    jobs: int | None,
    report: Callable[[str, float], None],
) -> Iterator[str]:
    yield tagged.header(layout)
    before = 0
    for document in documents:
        setting = tagged.Setting(document.name, best > 1, doubt)
        for batch, analyser in batches(sentences_of(document), best, tagger.analyser):
            yield "".join(tagged.written(tagger.tag_batch(batch, analyser, best), layout, setting, before))
            before += len(batch)
