"""The token endpoint: Docker's GET, and the OAuth2 form that containerd and helm try first."""

import re
from dataclasses import dataclass
from urllib.parse import parse_qs

from aiohttp import web
from pydantic import BaseModel

from gateway.access.model import Action, Identity, Product
from gateway.guard.asked import Asked
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Resolver, SignedIn, not_available
from gateway.identity.authenticator import AUTHENTICATOR, by_credential
from gateway.identity.tokens import LIFETIME_SECONDS
from gateway.prefixes import SECRET_PREFIX
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied
from gateway.web.errors import ApiError, Fault
from registry.content.names import slug_of
from registry.routes.rules import MAY_PULL
from registry.routes.scopes import CATALOG, parse_scopes

_FORM = web.RequestKey[dict[str, list[str]]]("token_form")
_MAX_FORM_BYTES = 64 * 2**10
_REPOSITORY = re.compile(r"repository:([^:/\s][^:\s]*)(?::(\S*))?")
_WRITES = (Action.PUSH, Action.DELETE)

routes = Routes("token")


class Token(BaseModel):
    """The token endpoint's answer.

    It has no `refresh_token`, which clients would switch to, and no `issued_at`, which they would
    compare with their own clock.
    """

    token: str
    access_token: str
    expires_in: int


async def _by_form(call: Call) -> Identity | None:
    form = parse_qs((await call.read(_MAX_FORM_BYTES)).decode(errors="replace"))
    call.request[_FORM] = form
    if form.get("grant_type", ["password"]) != ["password"]:
        raise ApiError(Fault.MALFORMED, "The only grant_type is 'password'.")
    # The body may have been slow in coming, and a credential deleted meanwhile.
    await call.instance.cache.catch_up()
    if "password" in form:
        return await call.request.app[AUTHENTICATOR].by_secret(form["password"][0])
    if form.get("username", [""])[0].startswith(SECRET_PREFIX):
        return await call.request.app[AUTHENTICATOR].by_secret(form["username"][0])
    return await by_credential(call)


@dataclass(frozen=True, kw_only=True)
class _SignIn(SignedIn):
    resolver: Resolver | None = by_credential

    def product_named(self, call: Call) -> str | None:
        repository = self.asked(call).repository
        return repository and slug_of(repository)

    def asked(self, call: Call) -> Asked:
        """The first repository that a token was wanted for, and what the client set out to do."""
        first = _REPOSITORY.search(" ".join(_scopes(call)))
        if first is None:
            return Asked()
        verbs = (first[2] or "").split(",")
        return Asked(next((each for each in _WRITES if each in verbs), Action.PULL), first[1])

    async def has_content(self, context: Context, product: Product, asked: Asked) -> bool:
        return await MAY_PULL.has_content(context, product, asked)


def _scopes(call: Call) -> list[str]:
    form: dict[str, list[str]] = call.request.get(_FORM, {})
    return form.get("scope", []) + call.request.query.getall("scope", [])


@routes.post("/auth/token", _SignIn(resolver=_by_form), status=200)
@routes.get("/auth/token", _SignIn())
async def issue_token(call: Call) -> Token:
    wanted = parse_scopes(_scopes(call))
    if wanted and CATALOG not in wanted and call.instance.settings.token_denial == "refuse":  # noqa: S105
        _require_any(call, wanted)
    # Refused scopes are named too: leaving them out would tell them from the allowed.
    token = call.request.app[AUTHENTICATOR].tokens.issue(call.credential_id, wanted)
    return Token(token=token, access_token=token, expires_in=LIFETIME_SECONDS)


def _require_any(call: Call, wanted: dict[str, set[Action]]) -> None:
    decisions = [
        (name, action, call.decide(slug_of(name), action))
        for name, actions in wanted.items()
        for action in Action
        if action in actions
    ]
    if any(decision for _, _, decision in decisions):
        return
    name, _, first = decisions[0]
    answer = not_available(call, publishing=any(each is Action.PUSH for _, each, _ in decisions))
    refused = {f"{name}:{action}": decision.reason for name, action, decision in decisions}
    raise Denied(first.reason, answer, product=slug_of(name), detail={"scopes": refused})
