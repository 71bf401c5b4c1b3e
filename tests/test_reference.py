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
    elements = text.removesuffix("</LEMLAT>\n").split("\t<Analyses>\n")[1:]
    return {re.search("worform>(.*)<", element)[1]: element for element in elements}


def unordered_xml(element):
    head, *analyses = element.removesuffix("\t</Analyses>\n").split("\t\t<Analysis>\n")
    return head, sorted(map(sorted_patterns, analyses))


def sorted_patterns(analysis):
    before, rest = analysis.split("<morphological_analyses>\n")
    patterns, after = rest.split("\t\t\t</morphological_analyses>")
    return before, sorted(patterns.splitlines(True)), after


def text_by_form(text):
    return {block.partition("\n")[0]: block for block in text.split("Input    wordform : ")[1:]}


def unordered_text(block):
    head, *analyses = re.split(r"\n={28}ANALYSIS (?:\d+|  )={34}\n", block)
    titles = sorted(re.findall(r"\n[-=]+(?:ANALYSIS|morphological).*", block))
    return head, titles, sorted(map(text_parts, analyses))


def text_parts(analysis):
    start_of_lemmas = re.search(r"\nLEMMI:|\t=", analysis).start()
    form, lemmas = analysis[:start_of_lemmas], analysis[start_of_lemmas:]
    head, *patterns = re.split(r"-{21}morphological feats (?:\d+ |  -)-{28}\n", form)
    return head, sorted(patterns), lemmas


def csv_by_form(text):
    forms = defaultdict(list)
    for line in text.splitlines(True):
        forms[line.partition(",")[0]].append(line)
    return forms


#: For each layout, what cuts a file into its forms' outputs, and what takes the order out of one of those.
LAYOUTS = {
    "xml": (xml_by_form, unordered_xml),
    "text": (text_by_form, unordered_text),
    "csv": (csv_by_form, sorted),
}


def differing(layout, found_file, expected_file):
    """The forms whose output differs in any byte, but for the order of analyses and of feature patterns."""
    by_form, unordered = LAYOUTS[layout]
    found, expected = by_form(read(found_file)), by_form(read(expected_file))
    assert expected
    on_one_side = found.keys() ^ expected.keys()
    unequal = [form for form in found.keys() & expected.keys() if found[form] != expected[form]]
    return on_one_side | {form for form in unequal if unordered(found[form]) != unordered(expected[form])}


def assert_valid(shared, path):
    etree.DTD(shared / "lemlat3" / "lemlat.dtd").assertValid(etree.parse(path))


def test_the_database_of_2016(shared, imported_on_each, lemlat_cli, tmp_path):
    reference = shared / "lemlat3" / "reference"
    shutil.copyfile(reference / "forms.txt", tmp_path / "forms.txt")
    done = lemlat_cli("-i", "forms.txt", "-o", "out", "-x", "xml", "-c", "csv", db=imported_on_each)
    assert done.returncode == 0, done.stderr
    for name, layout in (("xml", "xml"), ("out", "text"), ("csv", "csv")):
        assert differing(layout, tmp_path / name, reference / f"forms.{name}.gz") == MISSED_BY_THE_ORIGINAL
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
        assert not differing("csv", tmp_path / "csv", later / f"source-{source}.csv")
    assert lemlat_cli("-i", "words.txt", "-s3", "-o", "txt", "-x", "xml", "-c", "csv", db=db).returncode == 0
    for name, layout in (("xml", "xml"), ("txt", "text"), ("csv", "csv")):
        assert not differing(layout, tmp_path / name, later / f"all.{name}")
    assert read(tmp_path / "words.txt.unk") == read(later / "words.txt.unk")
    assert b"\0" not in (tmp_path / "txt").read_bytes()
    assert_valid(shared, tmp_path / "xml")
