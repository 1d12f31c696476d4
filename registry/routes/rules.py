"""The registry's rules: the decision, with tokens and the challenges that clients expect."""

from dataclasses import dataclass

from gateway.access.model import Action, Product, Reason
from gateway.guard.asked import Asked
from gateway.guard.call import Call
from gateway.guard.rules import ProductAccess, Resolver, Rule, SignedIn
from gateway.identity.authenticator import by_credential_or_token
from gateway.identity.tokens import AUDIENCE
from gateway.runtime.context import Context
from gateway.runtime.denied import Cause, Denied
from gateway.web.errors import ApiError, Fault
from registry.content.listings import is_stored
from registry.content.names import BAD_NAME, attached_to, is_name, slug_of
from registry.content.repositories import Repository
from registry.routes.scopes import CATALOG, CATALOG_SCOPE

_SCOPE_ACTIONS = {Action.PULL: "pull", Action.PUSH: "pull,push", Action.DELETE: "delete"}


@dataclass(frozen=True, kw_only=True)
class RegistryAccess(SignedIn):
    resolver: Resolver | None = by_credential_or_token

    def challenge(self, call: Call, error: str | None = None) -> str:
        return _bearer_challenge(call, None, error)


@dataclass(frozen=True, kw_only=True)
class CatalogAccess(RegistryAccess):
    def check(self, call: Call) -> None:
        _require_named(self, call, CATALOG)

    def challenge(self, call: Call, error: str | None = None) -> str:
        return _bearer_challenge(call, CATALOG_SCOPE, error)


@dataclass(frozen=True, kw_only=True)
class RepositoryAccess(ProductAccess):
    param: str = "name"
    resolver: Resolver | None = by_credential_or_token

    def product_named(self, call: Call) -> str:
        return slug_of(call.params["name"])

    def asked(self, call: Call) -> Asked:
        reference, digest = call.params.get("reference"), call.params.get("digest")
        is_for_attachments = attached_to(reference or "") or "/referrers/" in call.route.path
        # A manifest's HEAD is no probe: containerd asks nothing more after its 404.
        is_probe = bool(is_for_attachments or (digest and call.request.method == "HEAD"))
        return Asked(self.action, call.params["name"], reference, digest, is_probe=is_probe)

    async def has_content(self, context: Context, product: Product, asked: Asked) -> bool:
        repository = Repository(product.id, asked.repository or product.slug)
        return await is_stored(context, repository, asked.reference or asked.digest)

    def check(self, call: Call) -> None:
        name = call.params["name"]
        if not is_name(name):
            raise ApiError(Fault.NAME_INVALID, BAD_NAME)
        _require_named(self, call, name)
        super().check(call)

    def challenge(self, call: Call, error: str | None = None) -> str:
        name = call.params["name"]
        scope = f"repository:{name}:{_SCOPE_ACTIONS[Action(self.action)]}"
        return _bearer_challenge(call, scope if is_name(name) else None, error)


MAY_PULL = RepositoryAccess(Action.PULL)
MAY_PUSH = RepositoryAccess(Action.PUSH)
MAY_DELETE = RepositoryAccess(Action.DELETE)


def token_names(call: Call, resource: str) -> bool:
    """Whether the caller's token, if that is what was shown, was asked for this."""
    named = call.identity.resources if call.identity else None
    return named is None or resource in named


def _require_named(rule: Rule, call: Call, resource: str) -> None:
    if not token_names(call, resource):
        headers = {"WWW-Authenticate": rule.challenge(call, "insufficient_scope")}
        answer = ApiError(
            Fault.UNAUTHENTICATED, "The token is for something else.", headers=headers
        )
        raise Denied(Reason.OUT_OF_SCOPE, answer, routine=True, cause=Cause.TOKEN_SCOPE)


def _bearer_challenge(call: Call, scope: str | None, error: str | None) -> str:
    fields = {
        "realm": f"{call.base_url}/auth/token",
        "service": AUDIENCE,
        "scope": scope,
        "error": error,
    }
    return "Bearer " + ",".join(f'{name}="{value}"' for name, value in fields.items() if value)
