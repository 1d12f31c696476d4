"""What downloads add to the gateway."""

from datetime import timedelta

from downloads import routes
from downloads.artifacts import follow_tags
from downloads.licenses import routes as licenses
from downloads.links import LINKS
from downloads.mirror.syncs import start_due
from downloads.portal import products
from downloads.retention import expire_replaced_files
from downloads.upgrading import record_stored_releases
from gateway.catalog.index.settling import VersionTagsChanged
from gateway.jobs import Job
from gateway.plugins import Plugin
from gateway.runtime.listeners import Listener

plugin = Plugin(
    name="downloads",
    standard_refusals=True,
    routes=[routes.catalog, routes.downloads, licenses.routes, products.routes],
    capabilities=[LINKS],
    listeners=[Listener(VersionTagsChanged, follow_tags)],
    jobs=[
        Job(
            "expire-replaced-files",
            lambda settings: timedelta(seconds=settings.gc_interval_seconds),
            expire_replaced_files,
        ),
        Job("mirror", timedelta(seconds=5), start_due),
    ],
    on_start=[record_stored_releases],
)
