import pytest
from cluster import FOR_TESTS, start_spark


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    session = start_spark(tmp_path_factory.mktemp("spark"), FOR_TESTS)
    yield session
    session.stop()
