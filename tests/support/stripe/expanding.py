"""`expand`: put objects in place of their ids, and add the lists that are left out by default."""

from tests.support.stripe.errors import Refused, Unsupported
from tests.support.stripe.lists import listing
from tests.support.stripe.paging import page
from tests.support.stripe.records import KINDS
from tests.support.stripe.shapes import line_items, shown

_DEEPEST = 4
_ALIASES = {"latest_charge": "charge", "latest_invoice": "invoice"}


def permissions_to_expand(paths):
    """Expanding an object takes the permission to read it. An item's price is there already."""
    kinds = {_ALIASES.get(field, field) for path in paths for field in path.split(".")}
    return {KINDS[kind].permission for kind in kinds - {"price"} if kind in KINDS}


def expanded(stripe, body, paths):
    for path in paths:
        fields = path.split(".")
        if len(fields) > _DEEPEST:
            raise Refused(f"{path} is more than {_DEEPEST} levels deep.", param="expand")
        body = _follow(stripe, body, fields)
    return body


def _follow(stripe, value, fields):
    """Returns a copy, since `value` may be what is stored."""
    if value is None or not fields:
        return value
    if isinstance(value, list):
        return [_follow(stripe, each, fields) for each in value]
    field, *rest = fields
    inner = value[field] if field in value else _left_out(stripe, value, field)
    if isinstance(inner, str):
        inner = _object(stripe, _ALIASES.get(field, field), inner)
    return value | {field: _follow(stripe, inner, rest)}


def _left_out(stripe, owner, field):
    match owner.get("object"), field:
        case "checkout.session", "line_items":
            return page(line_items(stripe, stripe.sessions[owner["id"]]), stripe.page_size)
        case "invoice", "payments":
            return listing(stripe, "invoice_payment", {"invoice": owner["id"]})
        case "charge", "refunds":
            return listing(stripe, "refund", {"charge": owner["id"]})
    raise Unsupported(f"expanding {field}")


def _object(stripe, kind, name):
    if kind == "price":
        return stripe.price_of(name)
    if kind == "product":
        return stripe.product_of(name)
    if kind not in KINDS:
        raise Unsupported(f"expanding {kind}")
    return shown(stripe, kind, stripe.table(kind)[name])
