import io
import random
import threading
from collections import Counter
from itertools import count, islice

import pytest

from lemlat.base import batch
from lemlat.base.batch import Block, Job, rendered
from lemlat.db.database import Database
from lemlat.pipelines.analyse import write_documents
from lemlat.pipelines.lemlat3 import write_batch
from lemlat.text import Document


class Shout:
    def __init__(self):
        self.asked = Counter()

    def __call__(self, job):
        self.asked.update((job.setting, word) for word in job.words)
        return [(job.setting + word.upper(),) for word in job.words]


def random_blocks():
    draw = random.Random(1)
    return [
        Block([f"w{draw.randrange(300)}" for _ in range(draw.randrange(50))], number, draw.choice("ab"))
        for number in range(100)
    ]


@pytest.mark.parametrize("ahead", [0, 200, 100_000])
@pytest.mark.parametrize("cache_bytes", [1_000, 10**9])
def test_order_stays_and_a_word_is_worked_out_again_only_after_the_cache_fills(
    monkeypatch, ahead, cache_bytes
):
    monkeypatch.setattr(batch, "_CACHE_BYTES", cache_bytes)
    blocks, shout = random_blocks(), Shout()
    expected = [(block, Shout()(Job(block.words, block.setting))) for block in blocks]
    assert list(rendered(blocks, shout, 1, ahead)) == expected
    assert (max(shout.asked.values()) > 1) == (cache_bytes == 1_000 and ahead < 100_000)


def test_long_tokens_are_not_read_far_ahead():
    source = (Block(["a" * 100_000], number) for number in count())
    next(rendered(source, Shout(), 1))
    assert next(source).context < 20


def test_an_endless_input_streams():
    endless = (Block(["a", "b"] * 500, number) for number in count())
    assert [block.context for block, _ in islice(rendered(endless, Shout(), 1), 200)] == list(range(200))


@pytest.mark.parametrize("threads", [1, 2], ids=["forked", "spawned"])
def test_workers_change_nothing(monkeypatch, analyser, builtin, threads):
    if threads > 1:
        monkeypatch.setattr(threading, "active_count", lambda: threads)
    for name, value in {
        "_WORTH_WORKERS": 5,
        "_WORDS_PER_JOB": 7,
        "_CACHE_BYTES": 2_000,
        "_NEW_SHARE": 1e-5,
    }.items():
        monkeypatch.setattr(batch, name, value)
    words = [
        stem + end for stem in ("ros", "vit", "am", "Gall", "ecclesi") for end in ("a", "ae", "e", "is", "x")
    ]
    texts = [Document.from_text(" ".join(words[n:] + words[:n])) for n in range(3)]
    texts.append(Document.from_text("vite ecclesie gratie rose puelle"))

    def outputs(jobs):
        streams = {"text": io.StringIO(), "unk": io.StringIO()}
        write_batch(texts[0], Database(builtin), streams, jobs=jobs)
        write_documents(analyser, texts, out := io.StringIO(), "jsonl", jobs=jobs)
        return [stream.getvalue() for stream in (*streams.values(), out)]

    assert all(alone := outputs(1))
    assert outputs(2) == alone
