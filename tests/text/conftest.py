import io
import zipfile
from xml.sax.saxutils import escape

import pytest

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


class Office:
    """Makes the bytes of office files."""

    @staticmethod
    def zipped(parts, method=zipfile.ZIP_DEFLATED):
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w", method) as archive:
            for name, content in parts.items():
                archive.writestr(name, content)
        return file.getvalue()

    def docx(self, body):
        return self.zipped({"word/document.xml": f"<w:document {WORD}><w:body>{body}</w:body></w:document>"})

    def odt(self, body):
        content = f"<office:document-content><office:text>{body}</office:text></office:document-content>"
        return self.zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})

    @staticmethod
    def paragraph(text):
        return f"<w:p><w:r><w:t>{escape(text)}</w:t></w:r></w:p>"


@pytest.fixture(scope="session")
def office():
    return Office()


@pytest.fixture(scope="session")
def remarks_on():
    """A function that reads a document, and gives what it would tell the user."""

    def read(document):
        remarks = []
        document.report_to(remarks.append)
        list(document.tokens())
        list(document.word_blocks())
        return remarks

    return read
