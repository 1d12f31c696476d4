"""Changing and deleting one record. A dry run only reads it, so a wrong name still fails."""

from admin.cli.api import Api, Json, only_given
from admin.cli.exits import Exit, Failure
from admin.cli.reports import Report, sentence


def given_changes(**fields: object) -> Json:
    """The fields whose options were given. There must be one."""
    changes = only_given(fields)
    if not changes:
        raise Failure("give something to change: --help lists the options", Exit.USAGE)
    return changes


async def edit_record(api: Api, path: str, what: str, changes: Json, *, dry_run: bool) -> Report:
    names = ", ".join(name.replace("_", " ") for name in changes)
    if dry_run:
        return would(await api.get(path), f"change {what}: {names}")
    return sentence(await api.send_exactly("PATCH", path, changes), f"Changed {what}: {names}.")


async def delete_record(api: Api, path: str, what: str, *, dry_run: bool) -> Report:
    found = await api.get(path)
    if dry_run:
        return would(found, f"delete {what}")
    await api.send("DELETE", path)
    return sentence(found, f"Deleted {what}.")


def would(document: Json, action: str) -> Report:
    """The report of a dry run."""
    return sentence(document | {"dry_run": True}, f"Would {action}.")
