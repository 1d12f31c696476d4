"""Prices, each with a product of its own."""

from tests.support.stripe.records import Records


class Prices(Records):
    def price(self, price, /, *, kind="licensed", amount=900, name=None, **fields):
        """Declare a price. `kind` is licensed, metered or one_time; with no amount it is tiered.

        `name` is its product's. `fields` are such as `currency` and `active`.
        """
        stored = self.add("price", **_price(price, kind, amount) | fields)
        self.add("product", **_product(stored["product"]) | ({"name": name} if name else {}))
        return price

    def has_price(self, price):
        """Most tests care for no price's details, so any id that looks like one exists."""
        looks_real = price.startswith("price_") and not price.startswith("price_missing")
        return price in self.prices or looks_real

    def price_of(self, price):
        return self.prices.get(price) or _price(price, "licensed", 900) | {"created": 0}

    def product_of(self, product):
        return self.products.get(product) or _product(product)

    def is_recurring(self, price):
        return self.price_of(price)["type"] == "recurring"

    def is_metered(self, price):
        return self.is_recurring(price) and (
            self.price_of(price)["recurring"]["usage_type"] == "metered"
        )

    def cost(self, price, quantity=1):
        """What is due in advance. A tiered price costs 900 a unit."""
        if self.is_metered(price):
            return 0
        unit = self.price_of(price)["unit_amount"]
        return (900 if unit is None else unit) * quantity

    def pricing(self, price):
        """How an invoice's line or item names its price."""
        details = {"price": price, "product": self.price_of(price)["product"]}
        return {"type": "price_details", "price_details": details}


def _price(price, kind, amount):
    assert kind in ("licensed", "metered", "one_time"), kind
    recurring = {"interval": "year", "interval_count": 1, "usage_type": kind}
    return {
        "id": price,
        "object": "price",
        "livemode": False,
        "active": True,
        "type": "one_time" if kind == "one_time" else "recurring",
        "recurring": None if kind == "one_time" else recurring,
        "billing_scheme": "tiered" if amount is None else "per_unit",
        "unit_amount": amount,
        "currency": "usd",
        "product": f"prod_{price.removeprefix('price_')}",
        "nickname": None,
        "lookup_key": None,
        "metadata": {},
    }


def _product(product):
    name = product.removeprefix("prod_").title()
    return {"id": product, "object": "product", "active": True, "name": name, "description": None}
