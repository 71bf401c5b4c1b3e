"""The options and messages of the commands that read a text."""

import json

import pytest
from openpyxl import Workbook

PLAY = (
    '<TEI><text><body><sp><speaker>Chremes</speaker><l n="77">Homo sum '
    '<foreign xml:lang="en">a man</foreign></l>'
    '<l n="78">humani <del>non</del> nil</l></sp></body></text></TEI>'
)
VERSES = (
    "<verg. aen. 1.9> quidve dolens regina deum tot volvere casus\n"
    "<verg. aen. 1.10> insignem pietate virum, tot adire labores\n"
    "<verg. aen. 1.11> impulerit. Tantaene animis caelestibus irae?\n"
)


def analysed(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_speakers_foreign_words_and_deletions(lemlat_cli):
    done = lemlat_cli("analyse", "-", "-f", "jsonl", input=PLAY)
    words = analysed(done)
    assert [word["form"] for word in words if not word.get("foreign")] == ["Homo", "sum", "humani", "nil"]
    assert (words[2]["form"], words[2]["readings"], words[2]["speaker"]) == ("a", [], "Chremes")
    assert done.stderr.splitlines() == [
        "lemlat: standard input: left out deletions (1); --keep-deleted reads the deletions",
        "4 words: 4 known (100.00%), 0 guessed, 0 unknown",
    ]
    [report] = analysed(lemlat_cli("coverage", "-", "-f", "jsonl", input=PLAY))
    assert (report["tokens"]["lexicon"], report["tokens"]["foreign"]) == (4, 2)
    kept = lemlat_cli("analyse", "-", "--keep-deleted", "--from", "78", input=PLAY)
    assert kept.stdout.startswith("[78 Chremes]\nhumani\n") and "\nnon\n" in kept.stdout


@pytest.mark.parametrize("command", ["analyse", "coverage", "tag", "macronize", "accent", "scan"])
def test_every_command_picks_a_passage(lemlat_cli, command):
    whole = lemlat_cli(command, "-", input=VERSES.splitlines()[1].removeprefix("<verg. aen. 1.10> ") + "\n")
    picked = lemlat_cli(command, "-", "--from", "1.10", "--to", "1.10", input=VERSES)
    assert picked.returncode == 0 and "gin" not in picked.stdout and "mpul" not in picked.stdout
    if command in ("coverage", "macronize", "accent"):
        assert picked.stdout == whole.stdout
    else:
        assert "1.10" in picked.stdout


def test_a_section_of_several_verses_is_scanned_by_its_lines(lemlat_cli):
    text = "[1] " + "".join(line.partition("> ")[2] for line in VERSES.splitlines(keepends=True))
    assert "Hexameters: 3." in lemlat_cli("scan", "-", input=text).stderr


def test_macronize_leaves_markup_alone(lemlat_cli):
    page = "<html><meta charset={}><title>Roma</title>"
    page += '<p title="Roma">R{}<b>m{}n</b>{} &amp; <script>Roma</script>'
    done = lemlat_cli("macronize", "-", input=page.format("iso-8859-1", *"oai"))
    assert done.stdout == page.format("UTF-8", *"ōāī")


def test_one_bad_file_does_not_stop_a_folder(lemlat_cli, tmp_path):
    (tmp_path / "a.txt").write_text("rex")
    (tmp_path / "b.txt").write_bytes(b"%PDF-1.7")
    done = lemlat_cli("analyse", ".", "--no-unk")
    assert done.returncode == 0 and "rex" in done.stdout
    assert "skipped a file: b.txt is a PDF" in done.stderr
    assert lemlat_cli("analyse", "a.txt", "b.txt").returncode == 1


def test_lookup_names_an_expansion(lemlat_cli):
    assert "[abbreviation of non]" in lemlat_cli("lookup", "nõ").stdout


def test_a_workbook_is_imported(lemlat_cli, tmp_path):
    workbook = Workbook()
    workbook.active.append([None, "Nomina nova"])
    workbook.active.append([None, "lemma", "declension", "gender", "genitive form", "source"])
    workbook.active.append([None, "blorgo", 3, "m", "blorginis", "charter 12"])
    workbook.create_sheet("Notes", index=0).append(["to do"])
    workbook.save(tmp_path / "words.xlsx")
    done = lemlat_cli("lexicon", "import", "words.xlsx", "--dry-run")
    assert "blorgo, blorginis, m." in done.stdout
    assert done.stderr.splitlines()[:3] == [
        "lemlat: words.xlsx: read the sheet 'Sheet', and not 'Notes'",
        "lemlat: words.xlsx: took the column 'genitive form' for the genitive",
        "lemlat: words.xlsx: the column 'source' is not used; lemlat reads lemma, citation, class, gender, "
        "genitive, pos, gloss, variants, forms",
    ]
