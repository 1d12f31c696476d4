"""Sending the rows of an import to the server."""

import json
from collections.abc import AsyncIterator
from contextlib import ExitStack
from functools import cache

from admin.cli.api import Api
from admin.cli.exits import Failure
from admin.cli.terminal import Bar, progress_bar
from gateway.entitlements.importing.batches import FileImport, Rows, as_sent
from gateway.entitlements.importing.outcomes import Imported


async def import_rows(api: Api, rows: Rows, *, dry_run: bool) -> Imported:
    """Import them in one request, or in batches under a progress bar."""

    async def send(batch: Rows, dry_run: bool) -> Imported:
        sent = list(map(as_sent, batch))
        return Imported.model_validate(await api.send("POST", "import", rows=sent, dry_run=dry_run))

    async def check(all_rows: Rows) -> Imported:
        bar()
        body = "\n".join(json.dumps(as_sent(row)) for row in all_rows).encode()
        answer = await api.upload("POST", "import/check", {}, _in_blocks(body), len(body))
        return Imported.model_validate(answer)

    @cache
    def bar() -> Bar:
        return shown.enter_context(progress_bar("Checking, then importing batches", None))

    work = FileImport(send, check, lambda written, total: bar().reach(written, total))
    with ExitStack() as shown:
        try:
            return await work.run(rows, dry_run=dry_run)
        except Failure as failure:
            message = work.explain(str(failure))
            raise Failure(message, failure.status, failure.rows, failure.code) from None


async def _in_blocks(body: bytes, size: int = 2**18) -> AsyncIterator[bytes]:
    for start in range(0, len(body), size):
        yield body[start : start + size]
