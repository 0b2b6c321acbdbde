"""Downloading the public benchmark files. Nothing else in satx uses the network."""

import hashlib
import http.client
import logging
import lzma
import tempfile
import urllib.request
from collections.abc import Sequence
from pathlib import Path

from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.files import replacing
from sat_experiments._support.text import open_unpacked

from . import public
from .public import PublicFile

log = logging.getLogger(__name__)

MAX_BYTES = 256 << 20  # Packed or unpacked. The largest file is some 6 MiB.


def fetch(sets: Sequence[str], mirror: str | None = None) -> Path:
    """Bring every file of these sets that is missing or damaged, and say where they are."""
    known = sorted({file.set for file in public.manifest()})
    for name in sets:
        if name not in known:
            raise SatxError(unknown("set", name, known))
    wanted = [file for file in public.manifest() if file.set in (sets or known)]
    for file in wanted:
        if not _is_here(file):
            log.info("fetching %s", file.file)
            _download(file, f"{mirror.rstrip('/')}/{file.file}" if mirror else file.url)
    log.info("all %d files are here, and their hashes match", len(wanted))
    return public.fetch_folder()


def _is_here(file: PublicFile) -> bool:
    try:
        return public.unpacked_sha256(public.fetch_folder() / file.file) == file.sha256
    except SatxError:
        return False


def _download(file: PublicFile, url: str) -> None:
    with tempfile.NamedTemporaryFile() as packed:
        try:
            with urllib.request.urlopen(url, timeout=60) as response:
                packed.write(response.read(MAX_BYTES))
            packed.flush()
            with open_unpacked(packed.name) as unpacked:
                content = unpacked.read(MAX_BYTES)
        except (OSError, ValueError, http.client.HTTPException, SatxError) as error:
            cause = str(getattr(error, "reason", error)).replace(f"{packed.name}: ", "")
            raise SatxError(
                f"cannot fetch {url}: {cause}. The files fetched so far are kept"
            ) from None
    if hashlib.sha256(content).hexdigest() != file.sha256:
        raise SatxError(f"{url} does not have the expected SHA-256, so it was not kept")
    with replacing(public.fetch_folder() / file.file) as target:
        target.write(lzma.compress(content, preset=1) if file.file.endswith(".xz") else content)
