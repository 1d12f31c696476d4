"""Answering a registry's challenge, and sending the secret nowhere but where it belongs."""

import asyncio
import base64
import re
import time
from collections.abc import Sequence
from ipaddress import ip_address

from pydantic import BaseModel, Field, TypeAdapter
from yarl import URL

from gateway.outbound.client import is_same_origin, web_address
from gateway.outbound.failures import CallFailed
from gateway.outbound.replies import Reply
from gateway.runtime.policy import Record
from registry.mirror.calling import Caller, NotLetIn, read_json
from registry.mirror.locations import DOCKER_HUB, Location
from registry.mirror.oci import ecr

_PARAMETER = re.compile(r'(\w+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^,\s]*))')
_TOKEN_BYTES = 2**20
# With this user name, ECR's secret is a password already, and no access key.
_ECR_USER = "AWS"


class _Token(BaseModel):
    token: str | None = Field(default=None, pattern=r"^[!-~]*$")
    access_token: str | None = Field(default=None, pattern=r"^[!-~]*$")
    expires_in: float | None = None


_TOKEN = TypeAdapter(_Token)


class SignIn:
    """The `Authorization` for one repository, got when the registry first asks for it."""

    def __init__(self, caller: Caller, location: Location, upstream: Record) -> None:
        self.token_service: str | None = upstream["token_service"]
        """Where the secret goes. Once it has gone to one, it goes to no other."""
        self._caller = caller
        self._location = location
        self._username: str | None = upstream["username"]
        self._secret: str | None = upstream["secret"]
        self._challenges: Sequence[str] = ()
        self._header: str | None = None
        self._renew_at = float("inf")
        self._lock = asyncio.Lock()

    async def header(self) -> str | None:
        if time.monotonic() >= self._renew_at:
            await self.answer(self._challenges, refused=self._header)
        return self._header

    async def answer(self, challenges: Sequence[str], *, refused: str | None) -> None:
        """Get another header, unless a request beside this one has just done so."""
        async with self._lock:
            if self._header == refused:
                self._challenges = challenges
                self._header = await self._signed_in(challenges)

    async def _signed_in(self, challenges: Sequence[str]) -> str:
        origin = self._location.origin
        if (region := ecr.region_of(origin.host or "")) and self._username != _ECR_USER:
            return await ecr.authorization(region, self._username, self._secret)
        for challenge in challenges:
            if bearer := re.search(r"(?:^|,\s*)bearer\s+(.*)", challenge, re.IGNORECASE):
                return await self._token(parameters_of(bearer[1]))
        if basic := self._basic():
            return basic
        raise NotLetIn(f"{origin} answered 401: it needs a username and a secret")

    def _basic(self) -> str | None:
        if self._secret is None:
            return None
        pair = f"{self._username or 'tollport'}:{self._secret}"
        return f"Basic {base64.b64encode(pair.encode()).decode()}"

    async def _token(self, parameters: dict[str, str]) -> str:
        realm = web_address(parameters.get("realm", ""))
        if realm is None:
            raise CallFailed(f"{self._location.origin} asks for a token, but does not say where")
        if self._secret:
            self._require_trusted(realm)
        query = {"scope": f"repository:{self._location.name}:pull"}
        if service := parameters.get("service"):
            query["service"] = service.encode(errors="replace").decode()

        async def read(reply: Reply) -> _Token:
            return await read_json(reply, _TOKEN, "a token", _TOKEN_BYTES)

        given = await self._caller.ask("GET", realm.update_query(query), read, {}, self._basic())
        if not (token := given.token or given.access_token):
            raise NotLetIn(f"{realm.origin()} gave no token: check the username and the secret")
        if self._secret:
            self.token_service = str(realm.origin())
        self._renew_at = time.monotonic() + 0.8 * (given.expires_in or 60)
        return f"Bearer {token}"

    def _require_trusted(self, realm: URL) -> None:
        registry = self._location.origin
        if not may_have_secret(realm, registry, self.token_service):
            raise NotLetIn(
                f"{registry} wants the secret sent to {realm.origin()}, and it was not. If that is "
                "its token service, name it as token_service and give the secret again"
            )


def parameters_of(challenge: str) -> dict[str, str]:
    """A challenge's parameters. A quoted value may hold commas. Of two, the first counts."""
    found: dict[str, str] = {}
    for name, quoted, bare in _PARAMETER.findall(challenge):
        found.setdefault(name.lower(), re.sub(r"\\(.)", r"\1", quoted) or bare)
    return found


def may_have_secret(realm: URL, registry: URL, token_service: str | None) -> bool:
    """Whether the token service that a registry names may be sent the secret."""
    if token_service:
        return is_same_origin(realm, URL(token_service))
    if registry.scheme == "https" and realm.scheme != "https":
        return False
    host = registry.host or ""
    if host == DOCKER_HUB:
        return realm.host == "auth.docker.io"
    # GitLab's registry.example.com has its users sign in at example.com.
    parent = host.partition(".")[2]
    return realm.host == host or (realm.host == parent and "." in parent and not _is_numeric(host))


def _is_numeric(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True
