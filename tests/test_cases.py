"""Words that users of other Latin analysers reported, each with the reading it must have or lack."""


def holds(readings, expect, lemma, feats, enclitic):
    if expect == "not":
        return bool(readings) and not any(r.enclitic if lemma == "*" else r.lemma == lemma for r in readings)
    wanted = dict(pair.split("=") for pair in feats.split("|") if pair).items()
    return any(
        r.lemma == lemma and r.via != "guess" and wanted <= r.feats.items() and (r.enclitic or "") == enclitic
        for r in (readings[:1] if expect == "first" else readings)
    )


def test_every_reported_case_holds(analyser, shared):
    lines = (shared / "cases.tsv").read_text(encoding="utf-8").splitlines()
    _, *rows = ([*line.split("\t"), "", ""][:5] for line in lines if line and not line.startswith("#"))
    assert len(rows) > 40
    assert [row for row in rows if not holds(analyser.analyse(row[0]), *row[1:])] == []
