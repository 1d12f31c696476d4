"""Reading once for the process what every instance would read again from the installed packages."""

import sys
from functools import cache
from importlib.metadata import entry_points

from botocore.loaders import create_loader


def look_up_once(patch):
    """The entry points and the description of S3's API, while the `MonkeyPatch` lasts."""

    @cache
    def found_on(_search_path, group):
        return entry_points(group=group)

    patch.setattr("gateway.plugins.entry_points", lambda group: found_on(tuple(sys.path), group))
    patch.setattr("botocore.session.create_loader", cache(create_loader))
