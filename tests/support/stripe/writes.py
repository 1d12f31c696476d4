"""The API's POST requests, and the mistakes in them that Stripe refuses."""

from tests.support.stripe.errors import Refused, missing
from tests.support.stripe.shapes import shown

_ECHOED = (
    *("customer", "customer_email", "customer_creation", "client_reference_id"),
    *("success_url", "cancel_url", "metadata"),
)
_SWITCHES = ("automatic_tax", "tax_id_collection", "invoice_creation")


def nested(form):
    """`{"a[b]": 1}` becomes `{"a": {"b": 1}}`. A list becomes a dict by position."""
    tree = {}
    for name, value in form.items():
        *parents, last = name.replace("]", "").split("[")
        branch = tree
        for parent in parents:
            branch = branch.setdefault(parent, {})
        branch[last] = value
    return tree


def create_customer(stripe, form):
    return stripe.customers[stripe.customer(**form)]


def create_portal_session(stripe, form):
    customer = _live_customer(stripe, form.get("customer"))["id"]
    return {
        "id": stripe.new_id("bps"),
        "object": "billing_portal.session",
        "customer": customer,
        "return_url": form.get("return_url"),
        "url": f"{stripe.url}/billing_portal/{customer}",
    }


def create_session(stripe, form):
    if "customer" in form:
        _check_customer_update(_live_customer(stripe, form["customer"]), form)
    elif "customer_update" in form:
        raise Refused("customer_update needs a customer.", param="customer_update")
    order = [_ordered(stripe, *each) for each in form.get("line_items", {}).items()]
    _check_mode(stripe, form.get("mode"), [price for price, _ in order])
    fields = {name: form[name] for name in _ECHOED if name in form}
    fields |= {name: {"enabled": _is_on(form, name)} for name in _SWITCHES}
    fields["allow_promotion_codes"] = form.get("allow_promotion_codes") == "true"
    fields["url"] = f"{stripe.url}/checkout/{form.get('customer')}"
    if "expires_at" in form:
        fields["expires_at"] = int(form["expires_at"])
    session = stripe.open_session(form["mode"], order, **fields)
    return shown(stripe, "checkout.session", stripe.sessions[session])


def expire_session(stripe, session):
    if session["status"] != "open":
        raise Refused(f"Only an open session can be expired. This one is {session['status']}.")
    session.update(status="expired", url=None)
    return shown(stripe, "checkout.session", session)


def _live_customer(stripe, name):
    customer = stripe.customers.get(name)
    if customer is None or customer.get("deleted"):
        raise missing("customer", name, "customer")
    return customer


def _check_customer_update(customer, form):
    """Checkout may save what tax needs on an existing Customer only if it is told to."""
    saved = {field for field, how in form.get("customer_update", {}).items() if how == "auto"}
    has_address = customer.get("address") or saved & {"address", "shipping"}
    if _is_on(form, "tax_id_collection") and "name" not in saved:
        raise Refused("tax_id_collection needs customer_update[name] to be auto.")
    for switch in ("automatic_tax", "tax_id_collection"):
        if _is_on(form, switch) and not has_address:
            raise Refused(f"{switch} needs an address, or customer_update[address] to be auto.")


def _ordered(stripe, position, item):
    """One line's price and quantity."""
    price, param = item.get("price", ""), f"line_items[{position}]"
    if not stripe.has_price(price):
        raise missing("price", price, f"{param}[price]")
    if not stripe.price_of(price)["active"]:
        raise Refused(f"The price {price} is inactive.", param=f"{param}[price]")
    if stripe.is_metered(price):
        if "quantity" in item:
            raise Refused("A metered price takes no quantity.", param=f"{param}[quantity]")
        return price, None
    if "quantity" not in item:
        raise Refused("This price needs a quantity.", param=f"{param}[quantity]")
    return price, int(item["quantity"])


def _check_mode(stripe, mode, prices):
    has_recurring = any(map(stripe.is_recurring, prices))
    if mode is None or not prices:
        raise Refused("A session needs a mode and line_items.", code="parameter_missing")
    if mode == "subscription" and not has_recurring:
        raise Refused("The mode subscription needs a recurring price.")
    if mode != "subscription" and has_recurring:
        raise Refused(f"The mode {mode} takes no recurring price.")


def _is_on(form, switch):
    return form.get(switch, {}).get("enabled") == "true"
