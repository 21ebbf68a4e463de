"""Writing a file so that it is either complete or left as it was."""

import errno
import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from .errors import UserError


def check_target(path: Path, *, inputs: Iterable[Path] = ()) -> None:
    """Refuse a path that cannot be written, or that is one of `inputs` under any name.

    Call this before long work, so that the user need not wait to hear of it.
    """
    try:
        target = _resolved(path)
        if target.is_dir():
            raise UserError(f"{path} is a folder. Give a file name.")
        exists = target.exists()
        if exists and any(source.exists() and target.samefile(source) for source in inputs):
            raise UserError(f"{path} is the input file. Choose another name for the output.")
        if not (exists or target.parent.is_dir()):
            raise UserError(f"There is no folder {path.parent}. Create it, or choose another.")
        # A rename would replace a read-only file without complaint.
        if exists and not os.access(target, os.W_OK):
            raise PermissionError
        if not _is_device(target) and not os.access(target.parent, os.W_OK | os.X_OK):
            raise PermissionError
    except OSError as error:
        raise _explained(path, error) from None


def write_atomically(
    path: Path, data: bytes | str | Iterable[bytes], *, inputs: Iterable[Path] = ()
) -> None:
    """Write `data` (text as UTF-8) beside `path`, then rename it into place.

    Pieces are written as they come, so a long file need not be held in memory.
    A file that is replaced keeps its permissions, and a symbolic link stays a link.
    """
    check_target(path, inputs=inputs)
    content = data.encode("utf-8", "replace") if isinstance(data, str) else data
    pieces = [content] if isinstance(content, bytes) else content
    try:
        target = _resolved(path)
        if _is_device(target):
            with target.open("wb") as device:
                device.writelines(pieces)
        else:
            _replace(target, pieces)
    except OSError as error:
        raise _explained(path, error) from None


def _resolved(path: Path) -> Path:
    # Path.resolve raises RuntimeError on a loop of links.
    return path if _is_device(path) else Path(os.path.realpath(path))


def _is_device(path: Path) -> bool:
    """A pipe or a device such as /dev/null is written to, never replaced."""
    return path.exists() and not path.is_file()


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    # Not tempfile, whose files only their owner can read.
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            # There may be no old file, or no permissions on this file system.
            with suppress(OSError):
                temporary.chmod(stat.S_IMODE(target.stat().st_mode))
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    except BaseException:
        with suppress(OSError):
            temporary.unlink()
        raise
    # Makes the rename last through a power cut. Windows cannot open a folder.
    with suppress(OSError):
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _explained(path: Path, error: OSError) -> UserError:
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return UserError(
            f"No permission to write {path}. Close it if it is open, or choose another place."
        )
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return UserError(f"No space is left for {path}. Free some, or choose another place.")
    return UserError(f"Cannot write {path}: {error.strerror}. Choose another name or place.")
