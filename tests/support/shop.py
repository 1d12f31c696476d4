"""A vendor who sells through Stripe."""

PRODUCTS = ("one", "two", "three")


async def open_shop(site, stripe):
    """`price_one` gives the product `one`, and so on."""
    site.stripe = stripe
    for slug in PRODUCTS:
        await site.product(slug, restricted=True)
        await map_price(site, f"price_{slug}", products=[slug])
    return site


async def map_price(site, price, **mapping):
    return (await site.admin.put(f"/v1/admin/stripe/prices/{price}", mapping)).expect(200).json


async def buyer(site, customer=None, role="member", **options):
    """A user whose tenant is linked to `user.customer`, and holds nothing else."""
    user = await site.user(role, **options)
    user.customer = customer or site.stripe.customer()
    await site.change(f"tenants/{user.tenant}", stripe_customer_id=user.customer)
    return user


async def owned(user):
    held = (await user.session())["capabilities"]
    return {name.removeprefix("product.") for name in held if name.startswith("product.")}


async def stripe_status(site):
    return (await site.admin.get("/v1/admin/stripe/status")).expect(200).json


async def sell_once(site, price="price_once", **mapping):
    """Map a one-time price. By default it gives the product `one`, for life."""
    site.stripe.price(price, kind="one_time")
    return await map_price(site, price, **{"products": ["one"]} | mapping)


async def ends(user, product="one", field="updates_until", source="stripe"):
    """The last day in that field of the tenant's active grants, or "never". None without one."""
    filters = {"tenant": user.tenant, "source": source, "target": product, "active": "true"}
    held = await user.site.admin.items("/v1/admin/grants", **filters)
    return max(((grant[field] or "never")[:10] for grant in held), default=None)


async def causes(site):
    """Why each payment that gave nothing did so, by its id."""
    return {each["id"]: each["cause"] for each in (await stripe_status(site))["unfulfilled"]}
