"""The packaged database: what it is made from, and that every way of filling a database gives its rows."""

import ast
import shutil
from pathlib import Path

from lemlat import provision
from lemlat.base import seed
from lemlat.db import packaged, state
from lemlat.db.migrate import all_tables
from lemlat.provision import packaging
from lemlat.sources.builtin import recipe

PACKAGE = Path(recipe.__file__).parents[2]


def test_a_file_that_is_filled_has_the_rows_of_a_copy(builtin, tmp_path):
    (tmp_path / "empty.sqlite").touch()  # A missing file would be a copy of the packaged one.
    filled = provision.initialise(tmp_path / "empty.sqlite").database
    # It is a checksum of the rows as they were read back from the file.
    assert state.inspect(filled).info["rows_checksum"] == packaged.state().info["seed_checksum"]


def test_postgresql_has_the_rows_of_sqlite(builtin_postgresql, builtin, sql):
    about = provision.describe(builtin_postgresql)
    assert (about.origin, set(about.entries), about.current) == ("built-in", {"B", "O", "D"}, True)
    for table in all_tables().sorted_tables:
        if "module" in table.c:
            columns = ", ".join(column.name for column in table.c if column.name != "ts")
            query = f"SELECT {columns} FROM {table}"
            assert set(sql(builtin_postgresql, query)) == set(sql(builtin, query)) != set(), table.name


def imported_files(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("lemlat."):
            module = PACKAGE.joinpath(*node.module.split(".")[1:])
            candidates = [module, *(module / alias.name for alias in node.names)]
            yield from (path.with_suffix(".py") for path in candidates if path.with_suffix(".py").exists())


def test_the_recipe_has_all_the_code_of_the_conversion():
    needed = set()
    waiting = [PACKAGE / "sources" / "builtin" / "rows.py", PACKAGE / "sources" / "common.py"]
    while waiting:
        file = waiting.pop()
        if file not in needed:
            needed.add(file)
            waiting += imported_files(file)
    assert PACKAGE / "sources" / "formation" / "inference.py" in needed
    assert needed - set(recipe.files()) <= {PACKAGE / "errors.py"}
    assert not [file for file in recipe.files() if file.parent.name == "dump"]


def test_the_recipe_has_all_the_seed_files_that_the_conversion_names():
    code = "".join(file.read_text(encoding="utf-8") for file in recipe.files() if file.suffix == ".py")
    named = {file for file in seed.folder().rglob("*.t??") if f'"{file.relative_to(seed.folder())}"' in code}
    assert seed.folder() / "lexicon" / "words.tsv" in named
    assert named <= set(recipe.files())


def test_a_change_to_the_sources_builds_the_package_again(builtin, tmp_path, monkeypatch, tiny):
    from lemlat.sources.builtin import rows

    monkeypatch.setattr(packaged, "PATH", tmp_path / "builtin.sqlite")
    monkeypatch.setattr(rows, "tables", lambda progress: tiny("ros"))
    ingredient = Path(shutil.copy(recipe.__file__, tmp_path))
    monkeypatch.setattr(recipe, "files", lambda: [ingredient])
    target = provision.initialise(tmp_path / "latin.sqlite").database

    ingredient.write_text("# A comment changes no row.")
    assert not packaging.is_built()
    assert not provision.upgrade(target).changed
    assert packaging.is_built()

    monkeypatch.setattr(rows, "tables", lambda progress: tiny("ros", "uit"))
    ingredient.write_text("# This does.")
    assert provision.upgrade(target).changed
    assert provision.describe(target).entries == {"B": 2}
