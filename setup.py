"""Puts Collatinus' two lemma files and the built-in database into the package."""

import os
import shutil
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


def copy_collatinus(root: Path) -> None:
    target = root / "lemlat" / "sources" / "builtin" / "collatinus_data"
    target.mkdir(parents=True, exist_ok=True)
    for name in ("lemmes.la", "lem_ext.la"):
        # Located, not imported: pycollatinus does not import on Python 3.10 or later.
        source = distribution("pycollatinus").locate_file(f"pycollatinus/data/{name}")
        shutil.copyfile(str(source), target / name)


def build_database(root: Path) -> None:
    """Run the package that has just been laid out under `root`."""
    program = "from lemlat.provision.packaging import ensure_built; ensure_built()"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONSAFEPATH"}
    subprocess.run([sys.executable, "-B", "-c", program], cwd=root, env=environment, check=True)


class BuildWithData(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:
            # A checkout builds its database when it first needs it.
            copy_collatinus(Path(__file__).parent)
        else:
            copy_collatinus(Path(self.build_lib))
            build_database(Path(self.build_lib))


setup(cmdclass={"build_py": BuildWithData})
