"""Folders, archives and the limits."""

import io
import tarfile
import tracemalloc
import zipfile

import pytest

from dashpot.records import RecordError, limits, read_records
from dashpot.records.files import archives, numbers
from dashpot.records.reading import find_records

from . import specimens as made

DOWNLOAD = {
    "a.AT2": made.peer(),
    "a.VT2": made.peer(quantity="VELOCITY TIME SERIES IN UNITS OF CM/S"),
    "sub/b.NS": made.knet(),
    "readme.txt": "Terms of use\n2024\nDo not pass these files on.\nSee\nthe\nsite.\n",
    "_SearchResults.csv": "Report\n1,a,b\nPeriod (sec),pSa (g)\n0.1,0.5\n0.2,0.6\nEnd\n1,2\n",
    "__MACOSX/._a.AT2": "\x00\x05",
}


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", compression) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def tarred(members):
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w:gz") as archive:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(data.encode())
            archive.addfile(member, io.BytesIO(data.encode()))
    return content.getvalue()


@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: zipped({"in.zip": zipped(files)})])
def test_an_archive_gives_its_accelerograms_and_names_the_rest(save, pack):
    found = find_records(save(pack(DOWNLOAD)))
    assert [record.name for record in found.records] == ["a", "b.NS"]
    assert len(found.passed_over) == 3


def test_a_folder_is_read_like_an_archive(save, tmp_path):
    for name, content in DOWNLOAD.items():
        save(content, name)
    assert [record.name for record in read_records(tmp_path)] == ["a", "b.NS"]


def test_a_damaged_member_is_refused_not_passed_over(read):
    with pytest.raises(RecordError, match=r"record\.dat: b\.AT2: is truncated"):
        read(zipped({"a.AT2": made.peer(), "b.AT2": made.peer("NPTS= 900, DT= .01")}))


def test_member_names_never_reach_the_disk(save, tmp_path):
    path = save(zipped({"../out.AT2": made.peer(), "/abs.AT2": made.peer()}), "in/a.zip")
    assert sorted(record.name for record in read_records(path)) == ["abs", "out"]
    assert [each for each in tmp_path.rglob("*") if each.is_file()] == [path]


def test_a_member_that_unpacks_too_far_is_refused_without_unpacking(save):
    path = save(zipped({"big.txt": bytes(limits.MAX_FILE_BYTES + 1)}))
    tracemalloc.start()
    with pytest.raises(RecordError, match="larger than the limit of 64 MiB"):
        read_records(path)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 5e6


@pytest.mark.parametrize(
    ("piece", "count"), [("1\n", 2_100_000), ("1\n", 4_100_000), ("1 ", 2_100_000)]
)
def test_too_many_samples_are_refused_before_they_are_parsed(read, monkeypatch, piece, count):
    monkeypatch.delattr("dashpot.records.files.tables.to_number")
    with pytest.raises(RecordError, match="over the limit"):
        read(piece * count, dt=0.01, units="g")


def test_an_oversized_file_is_refused(save):
    path = save("0.1\n")
    with path.open("r+b") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(RecordError, match="larger than the limit"):
        read_records(path)


@pytest.mark.parametrize(
    ("module", "limit", "content", "message"),
    [
        (archives, "MAX_FILES", zipped({f"{n}.AT2": "" for n in range(101)}), "files"),
        (archives, "MAX_ARCHIVE_BYTES", zipped(DOWNLOAD), "unpacks to over"),
        (numbers, "MAX_SAMPLES", made.columns(), "samples or more"),
    ],
    ids=range(3),
)
def test_each_limit_is_enforced(read, monkeypatch, module, limit, content, message):
    monkeypatch.setattr(module, limit, 100)
    with pytest.raises(RecordError, match=message):
        read(content)


def test_endless_nesting_and_other_packing_are_refused(read):
    nested = made.peer()
    for _ in range(limits.MAX_NESTING + 1):
        nested = zipped({"inner": nested})
    with pytest.raises(RecordError, match="nests archives"):
        read(nested)
    with pytest.raises(RecordError, match="unusually packed"):
        read(zipped(DOWNLOAD, zipfile.ZIP_BZIP2))
