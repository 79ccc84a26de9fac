"""The files of a folder or archive, one at a time, in memory and within the limits."""

import gzip
import io
import os
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO

from ..errors import RecordError
from ..limits import MAX_ARCHIVE_BYTES, MAX_FILE_BYTES, MAX_FILES
from .text import check_size, naming

_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, struct.error, EOFError, OSError)
_ODD_ZIP = (NotImplementedError, ValueError, OverflowError)
_DIRECTORY_BYTES_PER_FILE = 400
_TOO_MANY_FILES = f"holds over {MAX_FILES:,} files, which is the limit; take the ones you need"


class Allowance:
    """What is left of the limits, shared by an archive and the archives inside it."""

    def __init__(self) -> None:
        self.files = 0
        self.size = 0

    def spend(self, size: int) -> None:
        self.files += 1
        self.size += size
        if self.files > MAX_FILES:
            raise RecordError(_TOO_MANY_FILES)
        if self.size > MAX_ARCHIVE_BYTES:
            raise RecordError(
                f"unpacks to over the limit of {MAX_ARCHIVE_BYTES // 2**20} MiB; "
                "take the files you need"
            )


def is_archive(head: bytes) -> bool:
    """Whether a file that starts with these 512 bytes is zip, gzip or tar."""
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b")) or _is_tar(head)


def _is_tar(head: bytes) -> bool:
    return head[257:262] == b"ustar"


def is_clutter(name: str) -> bool:
    """Hidden files, and what macOS and Office leave beside the real ones."""
    parts = PurePosixPath(name.replace("\\", "/")).parts
    return any(part.startswith((".", "__MACOSX", "~$")) and part != ".." for part in parts)


def folder_files(folder: Path) -> list[Path]:
    """The ordinary files in and below a folder, by name. Linked folders are not followed."""
    files = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not is_clutter(name)]
        files += [Path(parent, name) for name in names if not is_clutter(name)]
        if len(files) > MAX_FILES:
            raise RecordError(_TOO_MANY_FILES)
    return sorted(path for path in files if path.is_file())


def open_zip(stream: IO[bytes]) -> zipfile.ZipFile:
    """Opens a zip file, unless its directory alone would fill the memory."""
    stream.seek(max(stream.seek(0, io.SEEK_END) - 2**16 - 100, 0))
    tail = stream.read()
    for signature, layout in ((b"PK\x05\x06", "<12xI"), (b"PK\x06\x06", "<40xQ")):
        if (at := tail.rfind(signature)) >= 0:
            (size,) = struct.unpack_from(layout, tail, at)
            if size > MAX_FILES * _DIRECTORY_BYTES_PER_FILE and size != 0xFFFFFFFF:
                raise RecordError(_TOO_MANY_FILES)
    return zipfile.ZipFile(stream)


def archive_members(
    stream: IO[bytes], name: str, allowance: Allowance
) -> Iterator[tuple[str, bytes]]:
    """The name and content of each member. Names are only labels: nothing is written."""
    head = stream.read(512)
    stream.seek(0)
    try:
        if head.startswith(b"PK"):
            yield from _zip_members(stream, allowance)
        elif _is_tar(head):
            yield from _tar_members(stream, allowance)
        else:
            data = gzip.GzipFile(fileobj=stream).read(MAX_FILE_BYTES + 1)
            check_size(len(data))
            allowance.spend(len(data))
            yield PurePosixPath(name).stem, data
    except RecordError:
        raise
    except (*_DAMAGE, *_ODD_ZIP) as error:
        raise RecordError(f"is a damaged or truncated archive ({error}); get it again") from None


def _zip_members(stream: IO[bytes], allowance: Allowance) -> Iterator[tuple[str, bytes]]:
    with open_zip(stream) as archive:
        members = [member for member in archive.infolist() if not member.filename.endswith("/")]
        for member in members:
            allowance.spend(member.file_size)
            with naming(member.filename):
                check_size(member.file_size)
                # The other methods unpack a whole chunk at once, however large it turns out.
                if member.flag_bits & 1 or member.compress_type not in (0, zipfile.ZIP_DEFLATED):
                    raise RecordError("is encrypted or unusually packed; unpack the archive first")
        for member in sorted(members, key=lambda member: member.filename):
            if not is_clutter(member.filename):
                with archive.open(member) as content:
                    yield member.filename, content.read(member.file_size + 1)


def _tar_members(stream: IO[bytes], allowance: Allowance) -> Iterator[tuple[str, bytes]]:
    with tarfile.open(fileobj=stream, mode="r:") as archive:
        for member in archive:
            allowance.spend(max(member.size, 0))
            if member.isfile() and not is_clutter(member.name):
                with naming(member.name):
                    check_size(member.size)
                if content := archive.extractfile(member):
                    yield member.name, content.read()
