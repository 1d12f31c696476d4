"""The licence keys of an instance on this machine. It loads the server, so import it late."""

from contextlib import aclosing

from sqlalchemy.exc import SQLAlchemyError

from admin.cli.exits import Exit, Failure
from gateway.entitlements.licenses.keys import stored_keys
from gateway.settings import load_settings
from gateway.storage.database import Database, driver_for
from gateway.storage.sqlite.driver import SQLite

_GIVE_KEYS = "give --key FILE, a copy of the server's /.well-known/tollport-license-keys.json"


async def local_key_set() -> str:
    """The public keys in the database that the settings name, as a JWK Set. It is only read."""
    url = load_settings().database
    driver = driver_for(url)
    if isinstance(driver, SQLite) and not driver.path.is_file():
        raise Failure(_GIVE_KEYS, Exit.USAGE)
    try:
        async with aclosing(Database(url)) as db:
            published = await stored_keys(db)
    except (SQLAlchemyError, OSError):
        raise Failure(f"the database's keys cannot be read: {_GIVE_KEYS}", Exit.USAGE) from None
    if not published.keys:
        raise Failure(f"the database has no licence keys: {_GIVE_KEYS}", Exit.USAGE)
    return published.model_dump_json()
