"""On Lemlat's own databases, batch mode gives the original program's files."""

import gzip
import re
import shutil
from collections import defaultdict

from lxml import etree

from lemlat import provision

# The rules find this adverb; the original misses it.
MISSED_BY_THE_ORIGINAL = {"inprimis", "Inprimis"}


def read(path):
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    return data.decode("ascii").replace("\0", " ")


def xml_by_form(text):
    """Each form's analyses to the byte, but for their order and that of their feature patterns."""
    forms = {}
    for element in text.removesuffix("</LEMLAT>\n").split("\t<Analyses>\n")[1:]:
        head, *analyses = element.removesuffix("\t</Analyses>\n").split("\t\t<Analysis>\n")
        forms[re.search("worform>(.*)<", head)[1]] = (head, sorted(map(sorted_patterns, analyses)))
    return forms


def sorted_patterns(analysis):
    return re.sub(r"(?:.*_feats>\n)+", lambda found: "".join(sorted(found[0].splitlines(True))), analysis)


def text_by_form(text):
    forms = {}
    for block in text.split("Input    wordform : ")[1:]:
        head, *analyses = re.split(r"\n={28}ANALYSIS (?:\d+|  )={34}\n", block)
        titles = sorted(re.findall(r"(?m)^[-=]+(?:ANALYSIS|morphological).*", block))
        forms[head.split()[0]] = (head, titles, sorted(map(text_parts, analyses)))
    return forms


def text_parts(analysis):
    form, lemmas = re.split(r"(?=\nLEMMI:|\t=)", analysis, maxsplit=1)
    head, *patterns = re.split(r"-{21}morphological feats (?:\d+ |  -)-{28}\n", form)
    return head, sorted(patterns), lemmas


def csv_by_form(text):
    forms = defaultdict(list)
    for line in sorted(text.splitlines(True)):
        forms[line.partition(",")[0]].append(line)
    return forms


def differing(by_form, found, expected):
    found, expected = by_form(read(found)), by_form(read(expected))
    assert expected
    return {form for form in found.keys() | expected.keys() if found.get(form) != expected.get(form)}


def assert_valid(shared, path):
    etree.DTD(shared / "lemlat3" / "lemlat.dtd").assertValid(etree.parse(path))


def test_the_database_of_2016(shared, imported_on_each, lemlat_cli, tmp_path):
    reference = shared / "lemlat3" / "reference"
    shutil.copyfile(reference / "forms.txt", tmp_path / "forms.txt")
    done = lemlat_cli("-i", "forms.txt", "-o", "out", "-x", "xml", "-c", "csv", db=imported_on_each)
    assert done.returncode == 0, done.stderr
    for name, by_form in (("xml", xml_by_form), ("out", text_by_form), ("csv", csv_by_form)):
        assert differing(by_form, tmp_path / name, reference / f"forms.{name}.gz") == MISSED_BY_THE_ORIGINAL
    unknown = read(reference / "forms.txt.unk.gz")
    assert read(tmp_path / "forms.txt.unk") == unknown
    assert_valid(shared, tmp_path / "xml")
    total, missed = len(read(reference / "forms.txt").split()), len(unknown.split())
    assert re.findall(r"\d+", done.stdout) == [str(total), str(missed), str(total - missed)] * 2


def test_the_later_layout_with_each_source(shared, new_database, lemlat_cli, tmp_path):
    later = shared / "lemlat3" / "later-layout"
    db = provision.import_dump(later / "dump.sql.gz", new_database()).database.target
    shutil.copyfile(later / "words.txt", tmp_path / "words.txt")
    for source in "012":
        assert lemlat_cli("-i", "words.txt", "-s", source, "-c", "csv", db=db).returncode == 0
        assert not differing(csv_by_form, tmp_path / "csv", later / f"source-{source}.csv")
    assert lemlat_cli("-i", "words.txt", "-s3", "-o", "txt", "-x", "xml", "-c", "csv", db=db).returncode == 0
    for name, by_form in (("xml", xml_by_form), ("txt", text_by_form), ("csv", csv_by_form)):
        assert not differing(by_form, tmp_path / name, later / f"all.{name}")
    assert read(tmp_path / "words.txt.unk") == read(later / "words.txt.unk")
    assert b"\0" not in (tmp_path / "txt").read_bytes()
    assert_valid(shared, tmp_path / "xml")
