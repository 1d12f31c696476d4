"""From an `Authorization` header to a verified identity."""

import base64
from collections.abc import Sequence
from functools import cache

from aiohttp import web
from sqlalchemy import select, union_all

from gateway.access import topics
from gateway.access.model import Action, CredentialLimits, Identity
from gateway.guard.call import Call
from gateway.guard.rules import BadProof
from gateway.identity.deleted_credentials import owners_of_deleted
from gateway.identity.last_use import LastUse
from gateway.identity.tokens import Tokens
from gateway.names import hash_secret
from gateway.prefixes import SECRET_PREFIX
from gateway.runtime.denied import Cause, Owner
from gateway.runtime.instance import Instance
from gateway.storage.cache import BulkFact, Loaded
from gateway.storage.database import Reader
from gateway.storage.index_reads import among
from gateway.storage.tables import credentials

_BY_ID_OR_HASH = union_all(
    *(
        select(
            column.label("key"),
            *(
                credentials.c[name]
                for name in ("id", "user_id", "product_ids", "actions", "expires_at")
            ),
        ).where(among(column, "keys"))
        for column in (credentials.c.id, credentials.c.secret_hash)
    )
)


async def _load(db: Reader, keys: Sequence[str]) -> list[Loaded[Identity | Owner | None]]:
    """For each id or hash, its credential's identity, or else the owner of a deleted one."""
    found: dict[str, Loaded[Identity | Owner | None]] = {}
    for key, id_, user_id, products, actions, expires_at in await db.rows(
        _BY_ID_OR_HASH, {"keys": keys}
    ):
        limits = CredentialLimits(
            None if products is None else frozenset(products), _actions(*actions), expires_at
        )
        found[key] = Loaded(Identity(user_id, id_, limits), (topics.holder(user_id),))
    unknown = [key for key in keys if key not in found]
    owners = await owners_of_deleted(db, unknown) if unknown else {}
    # An unknown one is not kept, so that guesses cannot push real credentials out. Nor is a deleted
    # one, so that it takes the same work as a guess.
    return [found.get(key) or Loaded(owners.get(key), ()) for key in keys]


@cache
def _actions(*names: str) -> frozenset[Action]:
    """There are few such sets, and many credentials to share them."""
    return frozenset(map(Action, names))


_CREDENTIALS = BulkFact(_load, capacity=40_000)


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
        if isinstance(identity, Owner):
            raise BadProof(named, cause=Cause.CREDENTIAL_DELETED, owner=identity)
        if identity is None or identity.credential_id is None:
            raise BadProof(named)
        self._last_use.note(identity.credential_id)
        return identity


AUTHENTICATOR = web.AppKey("authenticator", Authenticator)


async def by_credential(call: Call) -> Identity | None:
    """A credential, as a Bearer token or in Basic: the password or, with none, the user name."""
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
            user, _, password = pair.rpartition(":")
            # Clients with no login send an empty pair.
            return None if pair == ":" else password.strip() or user.strip()
    raise BadProof
