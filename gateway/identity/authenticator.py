"""From an `Authorization` header to a verified identity."""

import base64

from aiohttp import web
from sqlalchemy import bindparam, or_, select

from gateway.access import topics
from gateway.access.guarding.call import Call
from gateway.access.guarding.rules import BadProof
from gateway.access.instance import Instance
from gateway.access.model import Action, Identity, Limits
from gateway.identity.credentials import hash_secret
from gateway.identity.last_use import LastUse
from gateway.identity.tokens import Tokens
from gateway.names import SECRET_PREFIX
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Reader
from gateway.storage.tables import credentials

_BY_ID_OR_HASH = select(credentials).where(
    or_(credentials.c.id == bindparam("key"), credentials.c.secret_hash == bindparam("key"))
)


async def _load(db: Reader, id_or_hash: str) -> Loaded[Identity | None]:
    row = await db.first(_BY_ID_OR_HASH, {"key": id_or_hash})
    if row is None:
        # Not kept, so that guesses cannot push real credentials out.
        return Loaded(None, [])
    products = None if row.product_ids is None else frozenset(row.product_ids)
    limits = Limits(products, frozenset(map(Action, row.actions)), row.expires_at)
    return Loaded(Identity(row.user_id, row.id, limits), [topics.holder(row.user_id)])


_CREDENTIALS = Fact(_load, capacity=40_000)


class Authenticator:
    def __init__(self, instance: Instance, tokens: Tokens) -> None:
        self.tokens = tokens
        self._cache = instance.cache
        self._last_use = instance.service(LastUse)

    async def by_secret(self, secret: str) -> Identity:
        secret = secret.strip()
        if not secret.startswith(SECRET_PREFIX):
            raise BadProof
        return await self._credential(hash_secret(secret))

    async def by_token(self, token: str) -> Identity:
        claims = self.tokens.verify(token)
        found = await self.by_id(claims.credential_id)
        return Identity(found.user_id, found.credential_id, found.limits, claims.resources)

    async def by_id(self, credential_id: str) -> Identity:
        """For a proof that Tollport itself signed, and that names a credential."""
        return await self._credential(credential_id, named=credential_id)

    async def _credential(self, id_or_hash: str, named: str | None = None) -> Identity:
        identity = await self._cache.get(_CREDENTIALS, id_or_hash)
        if identity is None or identity.credential_id is None:
            raise BadProof(named)
        self._last_use.note(identity.credential_id)
        return identity


AUTHENTICATOR = web.AppKey("authenticator", Authenticator)


async def by_credential(call: Call) -> Identity | None:
    """A credential, as a Bearer token or as the password of Basic. The user name is ignored."""
    proof = _proof(call.request)
    return None if proof is None else await call.request.app[AUTHENTICATOR].by_secret(proof)


async def by_credential_or_token(call: Call) -> Identity | None:
    proof = _proof(call.request)
    if proof is None:
        return None
    authenticator = call.request.app[AUTHENTICATOR]
    if proof.startswith(SECRET_PREFIX):
        return await authenticator.by_secret(proof)
    return await authenticator.by_token(proof)


def _proof(request: web.Request) -> str | None:
    scheme, _, value = request.headers.get("Authorization", "").partition(" ")
    match scheme.lower():
        case "":
            return None
        case "bearer":
            return value.strip()
        case "basic":
            try:
                pair = base64.b64decode(value.strip(), validate=True).decode(errors="replace")
            except ValueError:
                raise BadProof from None
            # Clients with no login send an empty pair.
            return None if pair == ":" else pair.rpartition(":")[2].strip()
    raise BadProof
