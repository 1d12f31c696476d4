"""The requests whose answers are recorded with the stored data."""

from tests.released import newer_features
from tests.released.catalog import ALL_PATHS, FEW_PATHS, REPLACED_FILE
from tests.released.vendor import CUSTOMERS

_LISTS = [
    *("credentials", "usage", "products/pro/releases/2.2.0/recall"),
    *(f"audit?user={name}@example.com" for name in ("billing", "support", "lapsed")),
    *("audit?tenant=fallback", "audit?action=file.replaced", "audit?action=product.backfilled"),
    *("products", "tenants", "users", "grants", "capabilities", "plans", "plans/team/grant-sets"),
    *("products/pro/releases", "products/pro/releases/1.0.0/files"),
    *(f"tenants/{name}/overrides" for name in ("barred", "favoured")),
    *("tenants/subscriber/modules", "stripe/prices", "stripe/status"),
]
_EXPLAINED = [
    *((name, "product=pro") for name in ("barred", "favoured", "revoked", "expired", "suspended")),
    *((name, "product=pro&version=2.0.0") for name in ("lapsed", "subscriber", "fallback")),
    ("stable", "product=pro&version=2.3.0"),
    ("owner", "product=pro&version=2.2.0"),
    ("owner", "product=studio"),
    ("owner", "capability=sso"),
    ("subscriber", "capability=seats"),
]
_WITH_RELEASES = ["owner", "lapsed", "ranged", "stable", "subscriber", "fallback"]


def questions(link):
    """Pairs of a caller's name and a path. Staff come first: the rest change usage and audit."""
    asked = [("admin", f"/v1/admin/{path}") for path in _LISTS]
    asked += newer_features.QUESTIONS
    asked += [("owner", f"/v1/tenant{path}") for path in ("/credentials", "", "/users", "/toggles")]
    asked += [
        ("support", f"/v1/admin/explain?user={name}@example.com&{subject}")
        for name, subject in _EXPLAINED
    ]
    for name in [*CUSTOMERS, "newcomer"]:
        asked += [(name, path) for path in (ALL_PATHS if name in _WITH_RELEASES else FEW_PATHS)]
    return [
        *asked,
        ("admin", "/v2/pro/manifests/2.2.0"),
        ("billing", "/v1/admin/audit"),
        ("owner", "/v1/admin/products"),
        ("owner", "/v1/tenant/offers"),
        ("owner", "/v2/pro/tags/list?n=2&last=1.0.0"),
        ("owner", "/v1/session/capabilities/sso"),
        ("limited credential", "/v2/free/manifests/1.0.0"),
        ("limited credential", "/v2/pro/manifests/1.0.0"),
        ("limited credential", "/v1/downloads"),
        ("limited credential", "/v1/tenant/credentials"),
        ("token", "/v2/pro/manifests/latest"),
        ("token", "/v2/free/manifests/1.0.0"),
        ("browser", "/account"),
        ("browser", REPLACED_FILE),
        ("anonymous", "/v1/products"),
        ("anonymous", "/v2/pro/manifests/latest"),
        ("anonymous", link),
    ]
