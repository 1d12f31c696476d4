"""The routes of a running application, found by walking its router."""

import re

from tests.support.site import digest


def mounted(site):
    """Each method with its `Route`, the implied HEADs and the catch-all methods included."""
    return [(entry.method, entry.handler.__self__.route) for entry in site.app.router.routes()]


def filled(path, **values):
    known = {
        "reference": "1.0.0",
        "version": "1.0.0",
        "file": "app.zip",
        "digest": digest(b"pro layer"),
    } | values
    return re.sub(r"\{(\w+)(?:\.\.\.)?\}", lambda match: known.get(match[1], "absent"), path)
