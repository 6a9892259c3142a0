"""Writes a file whole or not at all."""

import contextlib
import errno
import os
import re
import shutil
import sys
import time
import uuid
from pathlib import Path

from acp_engine.model.errors import InputError
from acp_engine.model.stopping import stop_if_asked

_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|(com|lpt)[1-9¹²³]|conin\$|conout\$) *(\..*)?")
_NOT_IN_A_NAME = '<>:"|?*'
_LONGEST_PATH = 260
# In seconds.
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6)


class SaveError(InputError):
    """The file could not be written. Whatever was there before is unchanged."""


def write_whole(path: Path, content: bytes) -> None:
    if sys.platform == "win32" and (objection := _objection_of_windows(path.name)):
        raise SaveError(f"{path.name} was not saved. {objection} Choose another.")
    target = path.resolve()
    partial = target.with_name(f".acp-{uuid.uuid4().hex[:8]}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        with partial.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        # Memory sticks have no file modes.
        with contextlib.suppress(OSError):
            shutil.copymode(target, partial)
        stop_if_asked()
        _put_in_place(partial, target)
    except OSError as error:
        raise SaveError(f"{path.name} was not saved. {_cure(target, error)}") from error
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def _put_in_place(partial: Path, target: Path) -> None:
    """On Windows, antivirus and sync clients hold a new file for a moment, so it is tried again."""
    for pause in _PAUSES if sys.platform == "win32" else ():
        try:
            partial.replace(target)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    partial.replace(target)


def _objection_of_windows(name: str) -> str:
    """Why a name will not do on Windows, if it will not.

    Windows would not always refuse these: it can write to a device, or inside another file.
    """
    if _DEVICE.fullmatch(name):
        return "Windows keeps that name for a device."
    sign = next((sign for sign in name if sign in _NOT_IN_A_NAME), "")
    return sign and f"A file's name cannot have {sign} in it."


def _cure(target: Path, error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "The disk is full. Make room on it, or save somewhere else."
    if os.path.isdir(target):  # noqa: PTH112 (Path.is_dir can raise here)
        return "A folder has that name. Choose another."
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        if not os.path.isdir(target.parent):  # noqa: PTH112
            return f"The folder {target.parent} is not there. Choose another."
        if max(len(str(target)), len(str(error.filename))) >= _LONGEST_PATH:
            return "The name, with its folders, is too long. Choose a shorter one."
        # Windows reports a write that it blocks as "not found".
        return (
            f"The computer does not let the planner write in {target.parent}. Save somewhere "
            "else. On Windows, you can also allow it under Controlled folder access."
        )
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return (
            "The file is open in another program, such as Excel, or it or its folder is "
            "read-only. Close it there and try again, or save somewhere else."
        )
    return f"{error.strerror or error}. Try again, or save somewhere else."
