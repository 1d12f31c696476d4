"""Load the record of release 0.1.0, which has only a few fields of three kinds of object."""


def load_early(stripe, record):
    """Make each object again under its id, so that it gets all that it lacks."""
    names = [name for table in record.values() for name in table]
    stripe.load({"last_number": max(int(name.split("_")[1]) for name in names)})
    for customer in record["customers"].values():
        stripe.customer(**customer)
    for subscription in record["subscriptions"].values():
        fields = dict(subscription)
        stripe.subscribe(fields.pop("customer"), *fields.pop("prices"), **fields)
    for invoice in record["invoices"].values():
        _load_invoice(stripe, invoice)


def _load_invoice(stripe, invoice):
    subscription, lines = stripe.subscriptions[invoice["subscription"]], invoice["lines"]["data"]
    created = min(line["period"]["start"] for line in lines)
    whole_lines = [
        stripe.subscription_line(
            subscription["id"], line["pricing"]["price_details"]["price"], line["amount"], created
        )
        | {"id": line["id"], "period": dict(line["period"])}
        for line in lines
    ]
    stripe.issue(
        subscription["customer"],
        whole_lines,
        invoice["status"],
        id=invoice["id"],
        subscription=subscription["id"],
        billing_reason="subscription_create",
        created=created,
    )
    if invoice["status"] == "paid":
        stripe.invoices[invoice["id"]]["status_transitions"]["paid_at"] = created
    for each in (subscription, stripe.customers[subscription["customer"]]):
        each["created"] = min(each["created"], created)
