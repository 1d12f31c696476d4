"""Short-lived links to one file, for curl or wget on another machine.

A link says who is asking and narrows that to one file. It grants nothing: each use is decided.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from urllib.parse import quote

import jwt
from aiohttp import web
from pydantic import BaseModel

from downloads.finding import find_file
from gateway.access.definitions import Capability
from gateway.access.facts import current_facts
from gateway.access.model import Action, CredentialLimits, Identity, Reason
from gateway.guard.asked import Asked
from gateway.guard.call import Call
from gateway.guard.rules import BadProof, ProductAccess, Resolver
from gateway.identity.authenticator import AUTHENTICATOR
from gateway.identity.keys import keys_for
from gateway.identity.tokens import verified_claims
from gateway.runtime.denied import Cause, Denied, Owner

LINKS = Capability(
    "downloads.links", "Short-lived links to a file, which need no sign-in.", default=True
)
LIFETIME = timedelta(hours=1)
_PURPOSE = "download-link"


class DownloadLink(BaseModel):
    url: str
    expires_at: datetime


class _Claims(BaseModel):
    sub: str
    credential: str | None
    product: str
    slug: str
    version: str
    file: str
    digest: str
    exp: int
    tenant: str | None = None


_CLAIMS = web.RequestKey("link", _Claims)


async def make_link(call: Call, asked: str, name: str) -> DownloadLink:
    """`latest` is settled now, and so are the bytes, so that a resume never splices two files."""
    file = await find_file(call, asked, name)
    call.capabilities.require(LINKS.id)
    expires_at = (call.now() + LIFETIME).replace(microsecond=0)
    claims = _Claims(
        sub=call.actor.id,
        credential=call.identity.credential_id if call.identity else None,
        tenant=call.actor.tenant_id,
        product=call.product.id,
        slug=call.product.slug,
        version=file.version,
        file=name,
        digest=file.blob.digest,
        exp=int(expires_at.timestamp()),
    )
    token = jwt.encode(claims.model_dump(), keys_for(call.instance, _PURPOSE)[0], "HS256")
    return DownloadLink(
        url=f"{call.base_url}/v1/links/{token}/{quote(name, safe='')}", expires_at=expires_at
    )


async def _by_link(call: Call) -> Identity:
    claims = _Claims(**verified_claims(call.params["token"], keys_for(call.instance, _PURPOSE)))
    if claims.file != call.params["file"]:
        raise BadProof
    call.request[_CLAIMS] = claims
    if claims.exp <= call.now().timestamp():
        raise BadProof(cause=Cause.LINK_EXPIRED, owner=await _maker_of(call, claims))
    until = None
    if claims.credential:
        # It dies with the credential that made it.
        until = (await call.request.app[AUTHENTICATOR].by_id(claims.credential)).limits.expires_at
    limits = CredentialLimits(frozenset({claims.product}), frozenset({Action.PULL}), until)
    return Identity(claims.sub, claims.credential, limits)


async def _maker_of(call: Call, claims: _Claims) -> Owner:
    """With no tenant, if they have since left the one in which they made the link."""
    account, _ = await current_facts(call.instance.cache, call.instance.declared, claims.sub)
    tenant = account.tenant if account else None
    if tenant is None or tenant.id != claims.tenant:
        return Owner(claims.credential, claims.sub, None, None)
    return Owner(claims.credential, claims.sub, tenant.id, tenant.slug)


@dataclass(frozen=True, kw_only=True)
class LinkAccess(ProductAccess):
    param: str = "token"
    resolver: Resolver | None = _by_link

    def product_named(self, call: Call) -> str:
        return call.request[_CLAIMS].slug if _CLAIMS in call.request else ""

    def asked(self, call: Call) -> Asked:
        claims = call.request.get(_CLAIMS)
        return Asked(Action.PULL, version=claims.version, file=claims.file) if claims else Asked()

    def check(self, call: Call) -> None:
        if call.request[_CLAIMS].tenant not in (None, call.actor.tenant_id):
            # Its maker has since been moved, or made staff.
            raise Denied(Reason.OUT_OF_SCOPE, cause=Cause.LINK_OUTDATED)
        super().check(call)
        call.capabilities.require(LINKS.id)

    def challenge(self, call: Call, error: str | None = None) -> str:
        """No password would help, so no client should ask for one."""
        return 'Bearer error="invalid_token"'


async def linked_version(call: Call) -> str:
    claims = call.request[_CLAIMS]
    file = await find_file(call, claims.version, claims.file)
    if file.blob.digest != claims.digest:
        raise Denied(Reason.OUT_OF_SCOPE, cause=Cause.LINK_OUTDATED)
    return claims.version
