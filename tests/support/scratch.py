"""Keeping the tests' temporary files in memory, where syncing and deleting wait for no disk.

No test can tell: a process that is killed loses nothing that it has written, synced or not.
"""

import os
import tempfile

_MEMORY = "/dev/shm"
_ROOM_NEEDED = 4 * 2**30


def keep_temporary_files_in_memory():
    """Unless `TMPDIR` names a place, or there is too little room, as in most containers."""
    if "TMPDIR" in os.environ or not os.access(_MEMORY, os.W_OK):
        return
    memory = os.statvfs(_MEMORY)
    # The tests of installing run programs from there.
    if memory.f_bavail * memory.f_frsize >= _ROOM_NEEDED and not memory.f_flag & os.ST_NOEXEC:
        os.environ["TMPDIR"] = tempfile.tempdir = _MEMORY
