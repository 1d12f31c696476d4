"""Fetching licences, and reading them with a library that shares no code with Tollport's."""

import base64
import json
import warnings
from datetime import timedelta

from joserfc import jwt
from joserfc.errors import SecurityWarning
from joserfc.jwk import KeySet

JWKS = "/.well-known/tollport-license-keys.json"
PEM = "/.well-known/tollport-license-keys.pem"


async def licensed(site, slug="pro", *, restricted=True, **rules):
    return await site.create("products", slug=slug, name=slug, restricted=restricted, license=rules)


async def customer(site, tenant="acme", **terms):
    """A user of a tenant that has ordered `pro` on these terms."""
    await site.order(tenant, **{"products": ["pro"]} | terms)
    return await site.user(tenant=tenant)


async def text_of(user, slug="pro"):
    return (await user.get(f"/v1/products/{slug}/license")).expect(200).body.decode()


async def key_set(site):
    return (await site.anonymous.get(JWKS)).expect(200).json


async def opened(site, text):
    """The token, with its `header` and `claims`, once its signature has been checked."""
    keys = KeySet.import_key_set(await key_set(site))
    with warnings.catch_warnings(action="ignore", category=SecurityWarning):
        return jwt.decode(text, keys, algorithms=["EdDSA"])


async def claims_of(user, slug="pro"):
    return (await opened(user.site, await text_of(user, slug))).claims


def term(expires_at=None, updates_until=None, versions=None, channels=None):
    return {
        "expires_at": expires_at,
        "updates_until": updates_until,
        "versions": versions,
        "channels": channels,
    }


def day(clock, days):
    """The time in so many days, as a licence spells it."""
    return f"{clock.now + timedelta(days=days):%Y-%m-%dT%H:%M:%SZ}"


def days_left(clock, claims):
    """Until `exp`, or None if there is none."""
    return (claims["exp"] - clock.now.timestamp()) / 86400 if "exp" in claims else None


def altered(text, part=1, **fields):
    """The same licence with other fields in its header (0) or claims (1), and the old signature."""
    parts = text.split(".")
    document = json.loads(base64.urlsafe_b64decode(parts[part] + "==")) | fields
    parts[part] = base64.urlsafe_b64encode(json.dumps(document).encode()).decode().rstrip("=")
    return ".".join(parts)


def unsigned(text):
    return altered(text, 0, alg="none").rpartition(".")[0] + "."
