import csv
import json
from pathlib import Path

import pytest

from lemlat.formats.short_features import in_words
from lemlat.pipelines import tag as running
from lemlat.tagger import Tagger, batching, to_conllu
from lemlat.text import Document, conllu

EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "tiny.conllu"
TEXT = "Senatus populusque, ut ai-\nunt, ro[s]as amat. =Rosae puellae?"


def output(tagger, text, layout, **options):
    return "".join(running.tagged_output(tagger, [Document.from_text(text, name="t")], layout, **options))


def parsed(text):
    return list(conllu.read(text.splitlines(keepends=True), "output"))


def test_conllu_is_valid_and_gives_back_the_text(tagger):
    first, second = parsed("".join(to_conllu(tagger.tag(TEXT))))
    assert (first.comment("sent_id"), second.comment("sent_id")) == ("1", "2")
    assert [row.id for row in first.rows[:5]] == ["1", "2-3", "2", "3", "4"]
    surface = [row for row in first.rows if row.id not in ("2", "3")]
    spelled = "".join(row.form + " " * ("SpaceAfter=No" not in row.misc) for row in surface)
    assert spelled.strip() == first.comment("text") == "Senatus populusque, ut aiunt, ro[s]as amat."
    people = first.rows[2]
    [reading] = [found for found in tagger.analyser.analyse("populusque") if found.eagles == people.xpos]
    misc = conllu.parse_features(people.misc)
    assert (
        people[1:4] == ("populus", "populus", "NOUN") and people.feats == "Case=Nom|Gender=Masc|Number=Sing"
    )
    assert misc["NId"] == reading.n_id and 0.5 < float(misc["Confidence"]) <= 1


def test_conllu_input_keeps_its_words_comments_and_syntax(tagger):
    given = (
        "# newdoc id = x\n# sent_id = a\n"
        "1\tarmaque\told\tX\told\tOld=Yes\t3\tobj\t3:obj\tGloss=arms|Confidence=0\n"
        "1.1\tsunt\tsum\tAUX\t_\t_\t_\t_\t1:cop\t_\n"
        "2-3\tcanoque\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n"
        "2\tcano\t_\t_\t_\t_\t0\troot\t_\t_\n3\tque\t_\t_\t_\t_\t2\tcc\t_\t_\n4\t.\t_\t_\t_\t_\t2\tpunct\t_\t_\n\n"
    )
    written = output(tagger, given, "conllu")
    [before], [after] = parsed(given), parsed(written)
    assert after.comments == before.comments
    assert [(*row[:2], *row[6:9]) for row in after.rows] == [(*row[:2], *row[6:9]) for row in before.rows]
    assert [row[:10] for row in after.rows[1:3]] == [row[:10] for row in before.rows[1:3]]
    assert [row.lemma for row in after.words] == ["arma", "cano", "que", "."]
    assert after.rows[0].misc.startswith("Gloss=arms|Confidence=0.") and "Old" not in written
    assert output(tagger, written, "conllu") == written
    assert [sentence.comment("sent_id") for sentence in parsed(output(tagger, given, "conllu", best=2))] == [
        "a",
        "a-rank2",
    ]


def test_several_texts_are_named_and_numbered_in_one_run(tagger):
    texts = [
        Document.from_text(text, name=name) for name, text in (("a", "Veni."), ("b", ""), ("c", "Vidi."))
    ]
    found = parsed("".join(running.tagged_output(tagger, texts, "conllu")))
    assert [(sentence.comment("newdoc id"), sentence.comment("sent_id")) for sentence in found] == [
        ("a", "1"),
        ("c", "2"),
    ]


def test_the_formats_agree(tagger):
    rows = [row for sentence in parsed(output(tagger, TEXT, "conllu")) for row in sentence.words]
    table = list(csv.DictReader(output(tagger, TEXT, "csv").splitlines()))
    lines = [json.loads(line) for line in output(tagger, TEXT, "jsonl").splitlines()]
    parts = [part for line in lines for part in (line, line["enclitic"]) if part]
    assert [row.upos for row in rows] == [row["upos"] for row in table] == [part["upos"] for part in parts]
    assert [row.lemma for row in rows] == [part["lemma"] for part in parts]
    assert TEXT[lines[1]["start"] : lines[1]["end"]] == lines[1]["form"] == "populusque"
    assert "'=" in [row["form"] for row in table]
    assert lines[-2]["alternatives"][0]["probability"] == float(table[-2]["next_probability"])


def test_the_table_marks_doubtful_words(tagger):
    lines = output(tagger, "Non rosae.", "text", doubt=0.98).splitlines()
    assert lines[0] == "[1] Non rosae." and lines[1].split()[:3] == ["Non", "non", "PART"]
    assert lines[2].split()[:3] == ["?", "rosae", "rosa"] and "or rosa NOUN" in lines[2]
    assert "?" not in output(tagger, "Non rosae.", "text", doubt=0)


@pytest.mark.parametrize(
    ("features", "words"),
    [
        ("Aspect=Imp|Mood=Sub|Number=Plur|Person=1|Tense=Past|VerbForm=Fin|Voice=Act", "impf subj act 1 pl"),
        ("Aspect=Prosp|Case=Nom|Number=Sing|VerbForm=Part|Voice=Act", "fut part act nom sg"),
        ("Aspect=Prosp|VerbForm=Gdv|Voice=Pass", "gerund"),
        ("Case=Gen|Degree=Cmp|Gender=Fem,Masc|Number=Sing", "gen sg fem/masc comp"),
    ],
)
def test_features_in_words(features, words):
    assert in_words(features) == words


def test_other_processes_change_nothing(builtin_on_each, monkeypatch):
    from lemlat import Analyser

    monkeypatch.setattr(running, "_WORTH_WORKERS", 10)
    monkeypatch.setattr(batching, "_BATCH_TOKENS", 20)
    with Analyser(builtin_on_each) as analyser:
        tagger, text = Tagger(analyser), f"{TEXT} Gallia est omnis divisa. " * 12
        assert output(tagger, text, "jsonl", jobs=2) == output(tagger, text, "jsonl", jobs=1)


def test_train_tag_and_evaluate(lemlat_cli, tmp_path):
    assert "15 words in 4 sentences" in lemlat_cli("train", EXAMPLE, "-o", "my.zip").stderr
    assert lemlat_cli("tag", "-", "--model", "my.zip", "-o", "out.csv", input="Nautae amant.").returncode == 0
    assert ",amant,amo,VERB," in (tmp_path / "out.csv").read_text()
    result = json.loads(lemlat_cli("evaluate", EXAMPLE, "--model", "my.zip", "--format", "jsonl").stdout)
    assert (result["words"], result["lemma"]) == (15, 100)


def test_a_bad_model_is_one_line_and_leaves_the_output_alone(lemlat_cli, tmp_path):
    (tmp_path / "out").write_text("kept")
    done = lemlat_cli("tag", EXAMPLE, "--model", EXAMPLE, "-o", "out")
    assert done.returncode and len(done.stderr.splitlines()) == 1 and "tiny.conllu" in done.stderr
    assert (tmp_path / "out").read_text() == "kept"
