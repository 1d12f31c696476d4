"""Every role against every route."""

import asyncio
from pathlib import Path

from gateway.guard.guard import Guard
from gateway.web.errors import ApiError, Fault
from tests.support.routes import filled, mounted
from tests.support.visitor import signed_in

ROLES = {
    "m": "member",
    "t": "tenant_admin",
    "p": "publisher",
    "b": "billing",
    "s": "support",
    "a": "admin",
}


def declared():
    lines = Path(__file__).with_name("roles.txt").read_text().splitlines()
    rows = (line.split() for line in lines if line and not line.startswith("#"))
    return {(method, path): letters for letters, method, path in rows}


async def test_every_role_against_every_route(start, monkeypatch):
    site = await start(denials_per_minute=10**6)
    await site.product("free")
    callers = {"-": site.anonymous}
    for letter, role in ROLES.items():
        make = site.manager if letter in "mt" else site.member
        callers[letter] = await signed_in(
            site, await make(*(["free"] if letter == "p" else []), role=role)
        )

    # No handler runs, so that no request can change what a later one finds.
    async def passed(guard, call):
        raise ApiError(Fault.PRECONDITION_FAILED)

    monkeypatch.setattr(Guard, "_dispatch", passed)
    found = {}
    for method, route in mounted(site):
        if method == route.method != "*":
            path = filled(route.path, slug="free", name="free", capability="limits.credentials")
            answers = await asyncio.gather(
                *(each.request(method, path) for each in callers.values())
            )
            letters = (
                who for who, answer in zip(callers, answers, strict=True) if answer.status == 412
            )
            found[method, route.path] = "".join(letters) or "."

    assert found == declared()
