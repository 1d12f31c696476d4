"""Keeping the tests' temporary files in memory, where syncing and deleting wait for no disk.

No test can tell: a process that is killed loses nothing that it has written, synced or not.
"""

import os
import shutil
import sys
import tempfile

_MEMORY = "/dev/shm"
_ROOM_NEEDED = 4 * 2**30


def keep_temporary_files_in_memory():
    """Unless `TMPDIR` names a place, or the memory will not do, as in most containers."""
    if "TMPDIR" not in os.environ and sys.platform == "linux" and _can_replace_a_disk(_MEMORY):
        os.environ["TMPDIR"] = tempfile.tempdir = _MEMORY


def _can_replace_a_disk(folder):
    try:
        with tempfile.TemporaryFile(dir=folder) as file:
            # versitygw keeps its metadata in these, which tmpfs lacks before Linux 6.6.
            os.setxattr(file.fileno(), "user.tollport", b"")
    except OSError:
        return False
    runs_programs = not os.statvfs(folder).f_flag & os.ST_NOEXEC
    return runs_programs and shutil.disk_usage(folder).free >= _ROOM_NEEDED
