"""How much input is accepted. Each limit is far above real use, and is checked before the work."""

MAX_FILE_BYTES = 64 * 2**20
"""One record file, table or archive member, as unpacked."""
MAX_LINES = 4_000_000
"""Lines in one text file."""
MAX_LINE_LENGTH = 4_000_000
"""Characters in one line; some programs write a whole record on one."""
MAX_VALUES = 10_000_000
"""Values or words in one text file or workbook."""
MAX_SAMPLES = 2_000_000
"""Samples in one component."""
MAX_COLUMNS = 256
"""Columns of a worksheet, and components of one file."""
MAX_ARCHIVE_BYTES = 2**30
"""An archive or folder, as unpacked."""
MAX_ARCHIVE_SAMPLES = 50_000_000
"""Samples in all the records of an archive or folder."""
MAX_FILES = 10_000
"""Files in one archive or folder."""
MAX_NESTING = 4
"""Archives inside archives; a tar.gz file counts as two."""
MAX_GENERATED = 1000
"""Artificial motions in one suite."""
