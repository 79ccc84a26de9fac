import pytest

from dashpot.records import read_records


@pytest.fixture
def save(tmp_path):
    def write(content, name="record.dat"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def read(save):
    return lambda content, **options: read_records(save(content), **options)
