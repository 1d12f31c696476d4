"""The keys that sign licences. All are published, and one of them signs."""

import asyncio
from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import select, true

from gateway.entitlements.licenses.signing import SigningKey, as_pem, new_key_pair
from gateway.entitlements.licenses.tables import license_keys
from gateway.runtime.context import Context, system_context
from gateway.runtime.editor import Editor
from gateway.runtime.events import LicenseKeyEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.database import Reader
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import PageQuery

MOST_KEYS = 100

_SIGNS = license_keys.c.signs == true()
_SIGNING_KEY = select(license_keys.c.id, license_keys.c.private_key).where(_SIGNS)
_PUBLISHED = select(license_keys.c.id, license_keys.c.public_key).order_by(
    license_keys.c.signs.desc(), license_keys.c.id
)


class LicenseKeyView(View):
    id: str = Field(description="The `kid` of the licences that it signs.")
    signs: bool = Field(description="Whether it signs new licences. Exactly one key does.")
    public_key: str = Field(description="The `x` of its JWK.")
    pem: str
    created_at: datetime


class Jwk(BaseModel):
    kty: Literal["OKP"]
    crv: Literal["Ed25519"]
    alg: Literal["EdDSA"]
    use: Literal["sig"]
    kid: str
    x: str


class KeySet(BaseModel):
    """Every public key, with the one that signs first."""

    keys: list[Jwk]

    def as_pem(self) -> str:
        return "".join(as_pem(key.x) for key in self.keys)


LICENSE_KEYS = Entity(
    name="license_keys",
    noun="license_key",
    id_prefix="lk",
    table=license_keys,
    # Without the private key, so that no answer, event or audit row can hold it.
    query=select(*license_keys.c["id", "signs", "public_key", "created_at"]),
    view=LicenseKeyView,
    event=LicenseKeyEvent,
    derive=lambda context, key: {"pem": as_pem(key["public_key"])},
)


async def signing_key(context: Context) -> SigningKey:
    await _ensure_first_key(context)
    [row] = await context.db.rows(_SIGNING_KEY)
    return SigningKey(*row)


async def published_keys(context: Context) -> KeySet:
    await _ensure_first_key(context)
    return await stored_keys(context.db)


async def stored_keys(db: Reader) -> KeySet:
    """The public keys that exist. There are none before the first use."""
    keys = [
        Jwk(kty="OKP", crv="Ed25519", alg="EdDSA", use="sig", kid=key_id, x=public_key)
        for key_id, public_key in await db.rows(_PUBLISHED)
    ]
    return KeySet(keys=keys)


async def list_keys(context: Context, page: PageQuery) -> Listing[LicenseKeyView]:
    await _ensure_first_key(context)
    return await Records(context, LICENSE_KEYS).page(page)


async def add_key(context: Context) -> LicenseKeyView:
    """Make and publish a key. It signs nothing until it is activated, unless it is the first."""
    pair = await asyncio.to_thread(new_key_pair)
    async with context.change() as change:
        editor = Editor(context, LICENSE_KEYS, change)
        count = len(await editor.all())
        if count >= MOST_KEYS:
            raise ApiError(Fault.INVALID, f"There can be at most {MOST_KEYS} licence keys.")
        return editor.present(await _store(editor, pair, signs=count == 0))


async def activate_key(context: Context, key_id: str) -> LicenseKeyView:
    """Sign new licences with this key. The one that did stays published."""
    async with context.change() as change:
        editor = Editor(context, LICENSE_KEYS, change)
        key = await editor.get(key_id)
        for other in await editor.all(_SIGNS, license_keys.c.id != key_id):
            await editor.update(other, {"signs": False})
        return editor.present(await editor.update(key, {"signs": True}))


async def _ensure_first_key(context: Context) -> None:
    """Make the first key, if there is none. Tollport itself does, whoever happened to ask."""
    any_key = select(license_keys.c.id).limit(1)
    if await context.db.first(any_key):
        return
    pair = await asyncio.to_thread(new_key_pair)
    system = await system_context(context.instance, context.surface)
    async with system.change() as change:
        # Another request or replica may have made it meanwhile.
        if not await change.first(any_key):
            await _store(Editor(system, LICENSE_KEYS, change), pair, signs=True)


async def _store(editor: Editor[LicenseKeyView], pair: tuple[str, str], *, signs: bool) -> Record:
    public_key, private_key = pair
    values = {"public_key": public_key, "private_key": private_key, "signs": signs}
    return await editor.create(values, given=())
