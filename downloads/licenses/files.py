"""The forms in which a licence is handed over: a file, and a Kubernetes Secret."""

import json
import re

from aiohttp import web

from downloads.licenses.issuing import IssuedLicense
from gateway.web.content import attachment

_MANIFEST = """\
apiVersion: v1
kind: Secret
metadata:
  name: {name}
type: Opaque
stringData:
  license: {text}
"""
_SUFFIX = "-license"
_MAX_LABEL_LENGTH = 63


def file_name(slug: str) -> str:
    return f"{slug}.license"


def as_download(issued: IssuedLicense) -> web.Response:
    """The text has no line break at its end, which some JWT libraries would refuse."""
    headers = {
        "Content-Disposition": attachment(file_name(issued.product)),
        "Cache-Control": "no-store",
    }
    return web.Response(text=issued.license, headers=headers)


def as_secret(issued: IssuedLicense) -> str:
    """A manifest in YAML. A slug may be longer than a Secret's name, and hold other characters."""
    stem = re.sub(r"[^a-z0-9]+", "-", issued.product)[: _MAX_LABEL_LENGTH - len(_SUFFIX)]
    name = stem.rstrip("-") + _SUFFIX
    return _MANIFEST.format(name=json.dumps(name), text=json.dumps(issued.license))
