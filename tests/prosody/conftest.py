import pytest


@pytest.fixture(scope="session")
def prosody(analyser):
    from lemlat import Prosody

    return Prosody(analyser)
