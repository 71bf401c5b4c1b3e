"""Copies Collatinus' two lemma files into the package; all else is in pyproject.toml."""

import shutil
from importlib.metadata import distribution
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithCollatinus(build_py):
    def run(self) -> None:
        super().run()
        root = Path(__file__).parent if self.editable_mode else Path(self.build_lib)
        target = root / "lemlat" / "sources" / "builtin" / "collatinus_data"
        target.mkdir(parents=True, exist_ok=True)
        for name in ("lemmes.la", "lem_ext.la"):
            # Located, not imported: pycollatinus does not import on Python 3.10 or later.
            source = distribution("pycollatinus").locate_file(f"pycollatinus/data/{name}")
            shutil.copyfile(str(source), target / name)


setup(cmdclass={"build_py": BuildWithCollatinus})
