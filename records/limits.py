"""How much input is accepted. Each limit is far above real use, and is checked before the work."""

MAX_FILE_BYTES = 64 * 2**20
"""One record file, table or archive member, as unpacked."""
MAX_ARCHIVE_BYTES = 2**30
"""An archive or a folder's records, as unpacked."""
MAX_FILES = 10_000
"""Files in one archive or folder."""
MAX_SAMPLES = 2_000_000
"""Samples in one component."""
MAX_COLUMNS = 256
"""Columns in a table with titles."""
MAX_GENERATED = 1000
"""Artificial motions in one suite."""
