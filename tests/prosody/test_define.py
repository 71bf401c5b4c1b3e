import gzip
import json

import pytest

from lemlat import Analyser, DatabaseError, dictionary
from lemlat.sources import lewis_short


def test_a_form_leads_to_its_gloss_and_article(analyser):
    [definition] = dictionary.define(analyser, "abacorum")
    assert definition.lemma == "abacus" and definition.entries[0].gloss
    assert any(sense.quotations for sense in definition.articles[0].senses)


def test_homonyms_have_an_article_each(analyser):
    # The adjective is the commoner, so its article comes first.
    assert [article.homonym for article in dictionary.define(analyser, "acer")[0].articles] == [2, 1]


def test_an_unknown_word_has_no_definition(analyser):
    assert dictionary.define(analyser, "qwrtz\0") == []


@pytest.mark.parametrize("size", [7, 50, 1 << 20])
def test_entries_are_found_wherever_the_file_is_cut(tmp_path, monkeypatch, size):
    entries = {f"n{n}": {"key": f"word{n}", "senses": ['a "quoted" }'] * n} for n in (0, 1, 2, 10, 11)}
    path = tmp_path / "senses.json.gz"
    path.write_bytes(gzip.compress(json.dumps({"_meta": {}} | entries, separators=(",", ":")).encode()))
    monkeypatch.setattr(lewis_short, "_file", lambda _: path)
    monkeypatch.setattr(lewis_short, "_CHUNK", size)
    for wanted in (["n0"], ["n1", "n2"], ["n11"], ["n5"], ["n2", "n10"]):
        found = list(map(json.loads, lewis_short._entries(wanted)))
        assert found == [entries[key] for key in wanted if key in entries]


def test_references_are_written_out():
    references = lewis_short._References()
    given = ("Cic. Off. 1, 9", "id. ib. 2, 3", "4, 1", "id. Att. 7, 2")
    sources = [references.written_out(reference) for reference in given]
    assert sources == ["Cic. Off. 1, 9", "Cic. Off. 2, 3", "Cic. Off. 4, 1", "Cic. Att. 7, 2"]


def test_english_finds_whole_words_and_puts_the_plain_meaning_first(builtin_on_each):
    with Analyser(builtin_on_each) as analyser:
        found = dictionary.from_english(analyser, "Love")
        assert {"amo", "amor"} <= {entry.lemma for entry in found[:4]}
        assert not any("glove" in entry.gloss for entry in found)
        assert dictionary.from_english(analyser, "%(") == []


def test_english_needs_glosses(imported):
    with pytest.raises(DatabaseError, match="no English glosses"):
        dictionary.from_english(Analyser(imported), "love")


def test_the_command_defines_what_it_can_and_names_the_rest(lemlat_cli):
    result = lemlat_cli("define", "abacus", "qwrtz")
    assert "Lewis & Short: abacus" in result.stdout
    assert result.returncode == 1 and "no entry for 'qwrtz'" in result.stderr


@pytest.mark.parametrize(
    ("word", "in_gloss", "number"),
    [("malus", "bad", 1), ("malus", "apple", 2), ("malus", "mast", 3), ("edo", "eat", 1), ("os", "bone", 2)],
)
def test_an_article_goes_with_its_homonym(analyser, word, in_gloss, number):
    [definition] = dictionary.define(analyser, word)
    [entry] = [entry for entry in definition.entries if in_gloss in entry.gloss]
    assert [article.homonym for article in definition.articles_of(entry)] == [number]


def test_a_form_does_not_lead_to_a_homonyms_article(analyser):
    [definition] = dictionary.define(analyser, "ossibus")
    assert [article.homonym for article in definition.articles] == [2]


def test_a_label_is_not_shown_as_a_sense(analyser):
    [article] = dictionary.define(analyser, "autem")[0].articles
    meanings = [sense.meaning for sense in article.senses]
    assert "on the other hand" in meanings
    assert not any("init" in meaning or "quidem" in meaning for meaning in meanings)


@pytest.mark.parametrize(
    ("english", "first"), [("woman", {"femina", "mulier"}), ("sword", {"gladius", "ensis"})]
)
def test_english_ranks_by_the_main_sense(analyser, english, first):
    assert {entry.lemma for entry in dictionary.from_english(analyser, english)[:2]} == first
