"""Products."""

from gateway.catalog import product_edits, products
from gateway.catalog.product_edits import EditedProduct
from gateway.catalog.products import PRODUCTS, NewProduct, ProductPatch, ProductQuery, ProductView
from gateway.entitlements.restricting import Restricted, Restriction, set_restricted
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.models import DryRun

routes = Routes("admin", "/v1/admin/products")


@routes.get("", Staff("products"))
async def list_products(call: Call, query: ProductQuery) -> Listing[ProductView]:
    """List the products that the caller may read, archived ones too."""
    return await products.list_products(call, query)


@routes.post("", Staff("products", CREATE))
async def create_product(call: Call, body: NewProduct) -> ProductView:
    """Create a product. It is open to every member unless `restricted` is true."""
    return await products.create_product(call, body)


@routes.get("/{slug}", Staff("products"))
async def read_product(call: Call) -> ProductView:
    """Read a product and its settings."""
    return await Records(call, PRODUCTS).show(call.params["slug"])


@routes.patch("/{slug}", Staff("products", UPDATE))
async def update_product(call: Call, body: ProductPatch, query: DryRun) -> EditedProduct:
    """Rename, describe or archive a product, or say how its names are read."""
    return await product_edits.update_product(call, call.params["slug"], query.applied_to(body))


@routes.delete("/{slug}", Staff("products", DELETE))
async def delete_product(call: Call) -> None:
    """Delete a product with its repositories and releases, and revoke its grants."""
    await products.delete_product(call, call.params["slug"])


@routes.put("/{slug}/restricted", Staff("products", UPDATE))
async def restrict_product(call: Call, body: Restriction, query: DryRun) -> Restricted:
    """Restrict or open a product.

    Restricting grants it to everybody who can reach it at that moment, unless `grandfather` is
    false. `exceptions` lists those with a limited grant, a trial or an earlier revoke.
    """
    return await set_restricted(call, call.params["slug"], query.applied_to(body))
