"""Telling whether two settings are the same."""

import hashlib
import json

from sat_experiments._support.attachments import Attachment
from sat_experiments._support.options import Options


def fingerprint(options: Options, *context: object) -> str:
    """Equal for equal settings, however they were spelt. A file counts by its content."""
    values = {
        name: value.sha256 if isinstance(value, Attachment) else value for name, value in options
    }
    text = json.dumps([values, *context], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()[:32]
