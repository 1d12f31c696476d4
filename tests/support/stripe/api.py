"""Answer one request to the API."""

from tests.support.stripe import writes
from tests.support.stripe.errors import KEY, Refused, Unsupported, missing
from tests.support.stripe.expanding import expanded, permissions_to_expand
from tests.support.stripe.lists import listing
from tests.support.stripe.paging import page
from tests.support.stripe.records import KINDS
from tests.support.stripe.shapes import line_items, shown, subscription_items

_KIND_AT = {kind.path: name for name, kind in KINDS.items()}
_PERMISSIONS = {kind.path: kind.permission for kind in KINDS.values()} | {
    "subscription_items": "Subscriptions",
    "billing_portal/sessions": "Customer portal",
}


def answer(stripe, method, path, parameters):
    """The body of the answer. `parameters` are the pairs of the query or the form."""
    collection, rest = _split(path)
    paths = [value for name, value in parameters if name.startswith("expand[")]
    others = {name: value for name, value in parameters if not name.startswith("expand[")}
    if lacking := stripe.denied & {_PERMISSIONS[collection], *permissions_to_expand(paths)}:
        raise Refused(f"The key {KEY} lacks the permission for {min(lacking)}.", 403)
    stripe.expire_sessions()
    if method == "GET":
        body = _read(stripe, collection, rest, others)
    elif method == "POST":
        body = _write(stripe, collection, rest, writes.nested(others))
    else:
        raise Unsupported("this method")
    return expanded(stripe, body, paths)


def _split(path):
    """The collection, such as `checkout/sessions`, and the parts of the path after it."""
    parts = path.removeprefix("/v1/").split("/")
    for length in (1, 2):
        if (collection := "/".join(parts[:length])) in _PERMISSIONS:
            return collection, parts[length:]
    raise Unsupported("this path")


def _read(stripe, collection, rest, query):
    kind = _KIND_AT.get(collection)
    match collection, rest:
        case "subscription_items", []:
            owner = _stored(stripe, "subscription", query.get("subscription"), "subscription")
            return page(subscription_items(stripe, owner), stripe.page_size, query)
        case "invoices", [name, "lines"]:
            return page(_stored(stripe, kind, name)["lines"]["data"], stripe.page_size, query)
        case "checkout/sessions", [name, "line_items"]:
            return page(line_items(stripe, _stored(stripe, kind, name)), stripe.page_size, query)
        case "prices", [name] if stripe.has_price(name):
            return stripe.price_of(name)
        case _, [name] if kind:
            return shown(stripe, kind, _stored(stripe, kind, name))
        case _, [] if kind:
            return listing(stripe, kind, query)
    raise Unsupported("this path")


def _write(stripe, collection, rest, form):
    match collection, rest:
        case "customers", []:
            return writes.create_customer(stripe, form)
        case "checkout/sessions", []:
            return writes.create_session(stripe, form)
        case "checkout/sessions", [name, "expire"]:
            return writes.expire_session(stripe, _stored(stripe, "checkout.session", name))
        case "billing_portal/sessions", []:
            return writes.create_portal_session(stripe, form)
    raise Unsupported("this path")


def _stored(stripe, kind, name, param=None):
    if name not in stripe.table(kind):
        raise missing(kind, name, param)
    return stripe.table(kind)[name]
