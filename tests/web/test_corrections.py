from concurrent.futures import ThreadPoolExecutor

from lemlat.lexicon import Lexicon


def noun(lemma):
    return {"lemma": lemma, "upos": "NOUN", "feats": {"Case": "Nom", "Number": "Sing"}}


def test_a_choice_survives_a_restart(scratch_database, serve, host):
    first = serve(scratch_database)
    address = first.add("Canis cantat. Canis dormit.")
    verb = next(other for other in first.token(address, 1)["others"] if other["lemma"] == "cano")
    assert len(first.correct(address, 1, reading=verb, everywhere=True).json()) == 2
    first.process.kill()

    second = host(scratch_database)
    token = second.token(address, 4)
    assert (token["reading"]["lemma"], token["chosen_by"], token["version"]) == ("cano", "user", 2)
    assert 'id="w4" class="yours"' in second.get(address).text
    assert second.get("/api/lookup/%00").json()["readings"] == []


def test_the_export_has_the_choices_and_trains_a_tagger(site, lemlat_cli, tmp_path):
    address = site.add("Ovis balat. Ovis pascitur.")
    site.correct(address, 1, reading=noun("ovicula"), everywhere=True).raise_for_status()
    exported = site.get(f"{address}/export.conllu").text
    assert exported.count("\tOvis\tovicula\tNOUN\t") == 2
    (tmp_path / "mine.conllu").write_text(exported, encoding="utf-8")
    trained = lemlat_cli("train", "mine.conllu", "-o", "mine.zip", "--epochs", "0")
    assert trained.returncode == 0, trained.stderr


def test_an_enclitic_is_joined_and_split(site):
    address = site.add("Senatus populusque decrevit.")
    [joined] = site.correct(address, 2, enclitic="").json()
    assert [word["form"] for word in joined["words"]] == ["populusque"]
    [split] = site.correct(address, 2, 2, enclitic="que").json()
    assert [word["lemma"] for word in split["words"]] == ["populus", "que"]


def test_of_eight_choices_for_one_word_one_is_saved_and_seven_are_told(site):
    address = site.add("Unus vincit.")
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda letter: site.correct(address, 1, reading=noun(letter)), "abcdefgh"))
    assert sorted(answer.status_code for answer in answers) == [200] + [409] * 7
    assert [answer.json() for answer in answers if answer.is_success] == [[site.token(address, 1)]]


def test_eight_clients_correct_and_add_without_loss(site):
    address = site.add("alfa beta gamma delta zeta eta theta iota")

    def work(position):
        site.correct(address, position, reading=noun("x" * position)).raise_for_status()
        return site.add("Octo " * position)

    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(work, range(1, 9)))) == 8
    assert [len(site.token(address, n)["reading"]["lemma"]) for n in range(1, 9)] == list(range(1, 9))


def test_a_bad_correction_changes_nothing(site, prose):
    for change in (
        {},
        {"reading": noun("a\tb")},
        {"reading": {"lemma": "a", "upos": "Odd"}},
        {"enclitic": "que"},
    ):
        assert site.correct(prose, 1, **change).status_code == 400
    assert site.correct(prose, 10**30, reading=noun("a")).status_code == 400
    assert site.token(prose, 1)["version"] == 1


def test_a_text_is_not_removed_over_a_correction_that_was_not_seen(site):
    address = site.add("Delenda est.")
    site.correct(address, 1, reading=noun("a")).raise_for_status()
    assert site.post(f"{address}/remove?corrected=0").status_code == 409
    assert site.post(f"{address}/remove?corrected=1").status_code == 303
    assert site.get(address).status_code == 404


def test_a_new_entry_works_at_once_and_stays_text(site):
    def via(word):
        return {reading["via"] for reading in site.get(f"/api/lookup/{word}").json()["readings"]}

    assert "lexicon" not in via("zorbam")
    assert site.post("/api/lexicon", json={"citation": "zorbus, -i, m.", "form": "zorbam"}).status_code == 409
    assert "lexicon" not in via("zorbus")
    entry = {"citation": "zorba, -ae, f.", "form": "zorbamque", "gloss": "<b>a thing</b>"}
    [reading] = site.post("/api/lexicon", json=entry).json()["readings"]
    assert (reading["feats"]["Case"], reading["enclitic"]) == ("Acc", "que")
    assert via("zorbam") == {"lexicon"}
    for path in ("/lookup/zorbam", "/paradigm/zorba", "/english/thing%3C/b"):
        assert "<b>a thing" not in site.get(path).text
    assert "&lt;b&gt;a thing" in site.get("/lookup/zorbam").text

    Lexicon(site.db).remove("zorba")
    assert "lexicon" not in via("zorbam")
