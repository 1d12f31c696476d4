"""The one gate: catch up, find the caller, apply the route's rule, and audit any refusal."""

from dataclasses import dataclass
from time import perf_counter
from typing import Any
from urllib.parse import urlencode

import structlog
from aiohttp import web
from sqlalchemy.exc import IntegrityError, SQLAlchemyError

from gateway.access.facts import current_facts, proof_stands
from gateway.access.model import Account, Identity, Reason, has_ended
from gateway.access.principal import Principal
from gateway.guard.auditing import record_miss
from gateway.guard.call import Call
from gateway.guard.refusals import DenyContext, OnDeny, Standard, custom_refusal
from gateway.guard.routes import Route
from gateway.guard.rules import BadProof, Resolver, Rule, Unguarded
from gateway.guard.viewing import enter_view, require_page
from gateway.names import is_plain
from gateway.runtime.denied import Cause, Denied, NoCaller, StaleForm, forbidden
from gateway.runtime.instance import Instance
from gateway.storage.batching import BatchFailed
from gateway.storage.database import Change
from gateway.storage.objects import StoreError, StoreFull
from gateway.web.answers import json_response, render_error, wants_html
from gateway.web.errors import ApiError, Fault, speaks_oci
from gateway.web.models import parse_json, parse_query

log = structlog.get_logger()


@dataclass(frozen=True)
class Defaults:
    """The resolver and the refusal for a route whose rule names none."""

    resolver: Resolver
    on_deny: OnDeny
    by_session: Resolver

    def resolver_for(self, rule: Rule) -> Resolver:
        first = rule.resolver or (self.by_session if rule.cookie == "only" else self.resolver)

        async def either(call: Call) -> Identity | None:
            return await first(call) or await self.by_session(call)

        return either if rule.cookie == "also" else first


class Guard:
    """Stands in front of one route."""

    def __init__(self, instance: Instance, route: Route, defaults: Defaults) -> None:
        self.route = route
        self._instance = instance
        self._rule = route.rule
        self._resolver = defaults.resolver_for(route.rule)
        # Registry clients understand nothing but the standard answers.
        self._on_deny = route.rule.on_deny or (
            Standard() if speaks_oci(route.path) else defaults.on_deny
        )
        self._admits_requests = instance.db.change_lock.admits_requests
        self._is_guarded = not isinstance(route.rule, Unguarded)
        self._is_logged = instance.settings.log_level == "debug"

    async def handle(self, request: web.Request) -> web.StreamResponse:
        began = perf_counter()
        call = Call(self._instance, self.route.surface, request, self._readmit)
        call.route = self.route
        try:
            try:
                if self._is_guarded:
                    await self._admit(call)
                response = await self._dispatch(call)
                if call.viewing:
                    require_page(response)
            except Denied as denial:
                response = await self._refuse(call, denial)
            except ApiError as error:
                if call.is_admitted and error.fault.status == 404:
                    await record_miss(call)
                raise
        except Exception as error:
            response = render_error(_as_api_error(call, error), request)
        headers = response.headers
        headers["X-Request-Id"] = call.request_id
        headers["X-Content-Type-Options"] = "nosniff"
        headers["Server"] = "Tollport"
        if response.status >= 300 and "Expect" in request.headers:
            # The client may be holding back a body, which must not be read as its next request.
            response.force_close()
        if metrics := self._instance.metrics:
            metrics.answered(call.surface, response.status, perf_counter() - began)
        if self._is_logged:
            log.debug(
                "request.answered",
                request_id=call.request_id,
                method=request.method,
                route=self.route.path,  # Never the request's own path, which may hold a secret.
                status=response.status,
                seconds=round(perf_counter() - began, 6),
            )
        return response

    async def _admit(self, call: Call) -> None:
        """Find the caller and apply the route's rule. Raises `Denied` unless the call may go on."""
        if not self._admits_requests.is_set():
            await self._admits_requests.wait()
        await self._instance.cache.catch_up()
        try:
            call.identity = await self._resolver(call)
        except BadProof as proof:
            raise _failed_sign_in(self._rule, call, proof) from None
        except (Denied, BatchFailed, SQLAlchemyError):
            raise
        except ApiError as refusal:
            raise Denied(Reason.UNAUTHENTICATED, refusal) from None
        except Exception as error:
            raise Denied(Reason.ERROR, _as_api_error(call, error)) from None
        await self._judge(call)
        call.is_admitted = True

    async def _readmit(self, call: Call, change: Change) -> None:
        """Check the caller again as a change begins.

        They may have been removed while the body was arriving. The proof is not verified again,
        since an upload may outlast its token.
        """
        await self._instance.cache.catch_up_with(change)
        if call.identity is not None and not await proof_stands(change, call.identity):
            cause = Cause.CREDENTIAL_DELETED if call.identity.credential_id else None
            raise _failed_sign_in(self._rule, call, BadProof(cause=cause))
        await self._judge(call)

    async def _judge(self, call: Call) -> None:
        """Load the caller's account and the catalog, and apply the rule to them."""
        rule, instance, identity = self._rule, self._instance, call.identity
        user_id = identity.user_id if identity else None
        account, catalog = await current_facts(instance.cache, instance.declared, user_id)
        call.products, call.definitions = catalog
        if identity is not None:
            call.account, now = account, instance.clock()
            if account is None or account.disabled or has_ended(identity.limits.expires_at, now):
                raise _failed_sign_in(rule, call, _why_ended(account))
            call.principal = Principal.of(account, call.definitions, now, identity.limits)
            if identity.viewing:
                await enter_view(call, identity.viewing)
        elif rule.needs_caller:
            raise NoCaller
        rule.apply(call)

    async def _dispatch(self, call: Call) -> web.StreamResponse:
        """Parse the request, call the handler and render its result."""
        route, request = self.route, call.request
        if request.method not in ("GET", "HEAD") and _is_cross_site(request):
            raise forbidden("A page on another site may not change anything here.")
        if not is_plain("".join(call.params.values())):
            raise ApiError(Fault.NAME_INVALID, "A name must not hold control characters.")
        inputs: dict[str, Any] = {}
        if route.query:
            inputs["query"] = parse_query(route.query, request.query)
        if route.body:
            inputs["body"] = parse_json(route.body, await call.read(route.max_body))
        result = await route.handler(call, **inputs)
        if result is None:
            return web.Response(status=call.status or route.status)
        if isinstance(result, web.StreamResponse):
            return result
        return json_response(result, call.status or route.status)

    async def _refuse(self, call: Call, denial: Denied) -> web.StreamResponse:
        """Audit a denial, and choose its answer."""
        if isinstance(denial, NoCaller):
            denial.answer = _challenge(self._rule, call)
        is_within_limit = isinstance(denial, NoCaller) or await call.record_denial(denial)
        if not is_within_limit and not denial.routine:
            raise ApiError(Fault.RATE_LIMITED, headers={"Retry-After": "60"})
        custom = None
        if self._is_answered_by_on_deny(denial):
            context = DenyContext(
                guard=self._rule.kind,
                requirement=self._rule.requirement(call),
                reason="forbidden" if call.principal else "unauthenticated",
                principal_id=call.principal.id if call.principal else None,
                surface=call.surface,
            )
            custom = await custom_refusal(self._on_deny, context, html=wants_html(call.request))
        if custom is None and denial.answer.fault is Fault.UNAUTHENTICATED:
            custom = _to_sign_in(self._rule, call.request)
        return render_error(denial.answer, call.request) if custom is None else custom

    def _is_answered_by_on_deny(self, denial: Denied) -> bool:
        if isinstance(self._on_deny, Standard) or isinstance(denial, StaleForm):
            return False
        # Never the uniform 404: a handler of its own could make hidden and missing differ. And a
        # page's visitor must be able to sign in before being told what they lack.
        return denial.answer.fault.status in ((403,) if self.route.is_page else (401, 403))


def _to_sign_in(rule: Rule, request: web.Request) -> web.Response | None:
    """A redirect to the sign-in page, or None for a client that expects a challenge."""
    if rule.cookie == "never" or (rule.cookie == "also" and not wants_html(request)):
        return None
    if request.method == "PUT":
        # An upload by script, which would follow a redirect and take the page for success.
        return render_error(ApiError(Fault.FORBIDDEN, "Sign in again."), request)
    back = f"?{urlencode({'next': request.raw_path})}" if request.method == "GET" else ""
    return web.Response(
        status=303, headers={"Location": f"/sign-in{back}", "Cache-Control": "no-store"}
    )


def _is_cross_site(request: web.Request) -> bool:
    """Whether a page on another origin sent the request.

    A browser that was given a password for a download sends it with forged forms too.
    """
    return request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")


def _challenge(rule: Rule, call: Call, error: str | None = None) -> ApiError:
    headers = {"WWW-Authenticate": rule.challenge(call, error)}
    return ApiError(Fault.UNAUTHENTICATED, headers=headers)


def _why_ended(account: Account | None) -> BadProof:
    if account is None:
        return BadProof()
    return BadProof(cause=Cause.USER_DISABLED if account.disabled else Cause.CREDENTIAL_EXPIRED)


def _failed_sign_in(rule: Rule, call: Call, proof: BadProof) -> Denied:
    return Denied(
        Reason.UNAUTHENTICATED,
        _challenge(rule, call, "invalid_token"),
        credential_id=proof.credential_id,
        routine=bool(proof.credential_id),
        cause=proof.cause,
        owner=proof.owner,
    )


def _as_api_error(call: Call, error: Exception) -> ApiError:
    if isinstance(error, ApiError):
        return error
    log.error("request.failed", request_id=call.request_id, surface=call.surface, exc_info=error)
    if isinstance(error, StoreError):
        return ApiError(
            Fault.STORAGE_FULL if isinstance(error, StoreFull) else Fault.STORAGE_FAILED
        )
    return ApiError(Fault.CONFLICT if isinstance(error, IntegrityError) else Fault.UNAVAILABLE)
