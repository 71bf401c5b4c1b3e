"""The ZIP archive in which an office program keeps a document's parts, opened within limits."""

import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO, TextIOWrapper

from lemlat.errors import InputError
from lemlat.text import unpacking
from lemlat.text.files import CHUNK_SIZE
from lemlat.text.markup.xml_events import Event, UnknownEntity, events

LARGEST_FILE_MB = 64
#: Of all its XML together. Its pictures are never unpacked.
LARGEST_UNPACKED_MB = 64
MOST_PARTS = 10_000

#: Each part has this in the archive's list of contents.
_ENTRY = b"PK\x01\x02"
#: The other methods cannot be unpacked a little at a time.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (zipfile.BadZipFile, NotImplementedError, RuntimeError, ValueError, *unpacking.DAMAGE)
_CURE = "open it and save it again"


class Archive:
    def __init__(self, chunks: Iterable[bytes], name: str) -> None:
        self.name = name
        self.file = BytesIO()
        for chunk in chunks:
            self.file.write(chunk)
            if self.file.tell() > LARGEST_FILE_MB * 2**20:
                raise self._too_large(f"has over {LARGEST_FILE_MB} MB")
        if self.file.getvalue().count(_ENTRY) > MOST_PARTS:
            raise self._too_large(f"has over {MOST_PARTS:,} parts")
        with self._reporting_damage():
            self._zip = zipfile.ZipFile(self.file)
        self.parts = self._zip.namelist()

    @property
    def xml_size(self) -> int:
        return sum(entry.file_size for entry in self._zip.infolist() if entry.filename.endswith(".xml"))

    def check_size(self, parts: Iterable[str]) -> None:
        """Refuse the archive if these parts are too large. None unpacks to more than it declares."""
        entries = [self._zip.getinfo(part) for part in parts]
        if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED_MB * 2**20:
            raise self._too_large(f"unpacks to over {LARGEST_UNPACKED_MB} MB")
        if any(entry.compress_type not in _METHODS for entry in entries):
            raise InputError(f"{self.name} is packed as no office program does it: {_CURE}")

    def events(self, part: str) -> Iterator[Event]:
        name = f"{self.name} ({part})"
        for event in events(self.pieces(part), name, cure=_CURE):
            if isinstance(event, UnknownEntity):
                raise event.error(name)
            yield event

    def pieces(self, part: str) -> Iterator[str]:
        self.check_size([part])
        with self._reporting_damage(), self._zip.open(part) as stored:
            is_utf16 = stored.read(2) in (b"\xff\xfe", b"\xfe\xff")
            stored.seek(0)
            text = TextIOWrapper(stored, "utf-16" if is_utf16 else "utf-8-sig")
            while piece := text.read(CHUNK_SIZE):
                yield piece

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except _DAMAGE:
            raise InputError(f"{self.name} is damaged, incomplete or locked by a password: {_CURE}") from None

    def _too_large(self, problem: str) -> InputError:
        return InputError(f"{self.name} {problem}: open it and save it as plain text (UTF-8)")
