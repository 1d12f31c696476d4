"""Registry tokens. One names a credential and what it was asked for; it grants nothing."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import jwt
from jwt.algorithms import HMACAlgorithm
from pydantic_core import to_json

from gateway.clock import Clock
from gateway.guard.rules import BadProof
from gateway.runtime.denied import Cause
from gateway.storage.cache import Entries, Loaded

LIFETIME_SECONDS = 15 * 60
AUDIENCE = "tollport"
_ALGORITHM = "HS256"
# About 30,000 tokens for one repository each.
_REMEMBERED_BYTES = 7 * 2**20


class Claims(NamedTuple):
    credential_id: str
    resources: frozenset[str]
    expires_at: float


class _Hmac(HMACAlgorithm):
    """Vets its key once. PyJWT would on each use, which costs more than signing."""

    def __init__(self, key: bytes) -> None:
        super().__init__(self.SHA256)
        self._checked = super().prepare_key(key)

    def prepare_key(self, key: str | bytes) -> bytes:
        return self._checked if key == self._checked else super().prepare_key(key)


class Tokens:
    def __init__(self, keys: Sequence[bytes], clock: Clock) -> None:
        self._keys = keys
        self._clock = clock
        self._signer = jwt.PyJWS(algorithms=[])
        self._signer.register_algorithm(_ALGORITHM, _Hmac(keys[0]))
        # A signature cannot change, so it is checked once, and not at all where it was made.
        self._genuine: Entries[str, Claims] = Entries(_REMEMBERED_BYTES)

    def issue(self, credential_id: str, resources: Iterable[str]) -> str:
        payload = {
            "sub": credential_id,
            "aud": AUDIENCE,
            "exp": int(self._clock().timestamp()) + LIFETIME_SECONDS,
            "resources": sorted(resources),
        }
        token = self._signer.encode(to_json(payload), self._keys[0], _ALGORITHM)
        self._remember(token, payload)
        return token

    def verify(self, token: str) -> Claims:
        if known := self._genuine.get(token):
            claims = known.value
        else:
            claims = self._remember(token, verified_claims(token, self._keys, AUDIENCE))
        if claims.expires_at <= self._clock().timestamp():
            raise BadProof(claims.credential_id, cause=Cause.TOKEN_EXPIRED)
        return claims

    def _remember(self, token: str, payload: Mapping[str, Any]) -> Claims:
        claims = Claims(payload["sub"], frozenset(payload["resources"]), payload["exp"])
        self._genuine.add(token, Loaded(claims, (), len(token)))
        return claims


def verified_claims(
    token: str, keys: Sequence[bytes], audience: str | None = None
) -> dict[str, Any]:
    """The caller checks the expiry, on every use and by the injected clock."""
    for key in keys if token.isascii() else ():
        try:
            return jwt.decode(
                token, key, [_ALGORITHM], audience=audience, options={"verify_exp": False}
            )
        except jwt.InvalidSignatureError:
            continue
        except (jwt.InvalidTokenError, RecursionError):
            break
    raise BadProof
