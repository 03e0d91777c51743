"""Why a file cannot be used, and writing one without ever damaging what was there."""

import contextlib
import errno
import io
import os
import re
import secrets
import shutil
import sys
import zipfile
from pathlib import Path

from xlsnow.core.text import Text

_REASONS = {
    errno.ENOENT: Text("找不到这个文件或它所在的文件夹", "no such file or folder"),
    errno.EEXIST: Text(
        "文件已存在；请换一个名字，或加 --force 替换它", "the file exists; add --force to replace it"
    ),
    errno.EISDIR: Text("这是文件夹，不是文件", "a folder, not a file"),
    errno.EACCES: Text(
        "没有权限，或文件正被 Excel 等程序占用；请关闭后再试",
        "permission denied, or the file is open in another program; close it and try again",
    ),
    errno.ENOSPC: Text("磁盘已满", "the disk is full"),
}
_BAD_NAME = Text(
    'Windows 不允许这个文件名：不能含有 < > : " | ? *，也不能是 CON、NUL 等设备名',
    'Windows allows no such name: it cannot hold < > : " | ? *, nor be a device such as CON or NUL',
)
_READ_ONLY = Text(
    "这个文件是只读的；请换一个名字，或去掉它的只读属性", "the file is read-only; choose another name"
)
# A colon would name a hidden stream of another file, and a device would swallow what is written.
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*]|^(?:con|prn|aux|nul|com[1-9]|lpt[1-9]) *(?:\.|$)', re.IGNORECASE)


class UnwritableError(OSError):
    def __init__(self, reason: Text) -> None:
        super().__init__(str(reason))
        self.reason = reason


def reason_for(error: OSError) -> Text:
    if isinstance(error, UnwritableError):
        return error.reason
    if error.errno == errno.EACCES and sys.platform == "win32" and _is_open_folder(error.filename):
        return _REASONS[errno.EISDIR]  # Windows denies access to a folder that is opened as a file
    return _REASONS.get(error.errno or 0) or Text("{why}", "{why}", why=error.strerror or error)


def _is_open_folder(name: str | None) -> bool:
    """One that this user may list."""
    with contextlib.suppress(OSError), os.scandir(name or ""):
        return True
    return False


def is_macro_enabled(workbook: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive, contextlib.suppress(KeyError):
        return b"macroEnabled.main" in archive.read("[Content_Types].xml")
    return False


def require_writable(path: Path, *, replace: bool) -> None:
    """Refuse early what `write_whole` would refuse, before any long work."""
    if sys.platform == "win32" and _NOT_ON_WINDOWS.search(path.name):
        raise UnwritableError(_BAD_NAME)
    if path.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if not path.parent.is_dir():
        raise OSError(errno.ENOENT, os.strerror(errno.ENOENT))
    if not replace and os.path.lexists(path):
        raise OSError(errno.EEXIST, os.strerror(errno.EEXIST))
    if sys.platform == "win32" and path.exists() and not os.access(path, os.W_OK):
        raise UnwritableError(_READ_ONLY)


def write_whole(path: Path, content: bytes, *, replace: bool) -> None:
    """Afterwards the file holds all of `content`, or is as it was."""
    require_writable(path, replace=replace)
    target = path.resolve()
    draft = target.with_name(f".xlsnow-{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        require_writable(path, replace=replace)  # again: writing takes time
        with contextlib.suppress(FileNotFoundError):
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
