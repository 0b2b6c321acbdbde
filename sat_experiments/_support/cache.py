"""Where satx keeps what it can make or fetch again."""

import os
import tempfile
from functools import cache
from pathlib import Path


@cache
def cache_folder() -> Path:
    """`SATX_CACHE`, else the user's cache folder, else a temporary one."""
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    folder = Path(os.environ.get("SATX_CACHE") or Path(home, "satx"))
    if _usable(folder):
        return folder
    # Compiled code is loaded from here, so a folder that someone else made will not do.
    folder = Path(tempfile.gettempdir(), f"satx-{os.getuid()}")
    if _usable(folder) and folder.lstat().st_uid == os.getuid():
        return folder
    return Path(tempfile.mkdtemp(prefix="satx-"))


def _usable(folder: Path) -> bool:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)
