"""Products: creating and deleting them. `product_edits` changes them."""

from datetime import datetime
from typing import Annotated

from pydantic import Field
from sqlalchemy import select

from gateway.access import topics
from gateway.catalog.naming import NamingRules, TagGlob, checked_naming
from gateway.names import Line, Paragraphs, Slug
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import ProductEvent
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.tables import products
from gateway.web.models import Input, Patch, omitted
from gateway.web.paging import PageQuery

TagPatterns = Annotated[
    list[TagGlob],
    Field(max_length=100, description="Tags that match one of these globs never move or go."),
]
InstallGuide = Annotated[
    Paragraphs, Field(description="Markdown. The portal shows it to those who have the product.")
]
RetentionDays = Annotated[
    int, Field(ge=0, le=36_500, description="Remove manifests that have had no tag for this long.")
]


class LicenseRules(Input):
    """How long a product's licences last."""

    grace_days: int = Field(
        default=0, ge=0, le=3650, description="How long a licence outlasts the access."
    )
    max_days: int | None = Field(
        default=None, ge=1, le=36_500, description="No licence lasts longer from its issue."
    )


Licensing = Annotated[
    LicenseRules | None, Field(description="`{}` turns licences on, and null turns them off.")
]


class ProductView(View):
    id: str
    slug: str
    name: str
    description: str
    install_guide: InstallGuide
    restricted: bool
    archived: bool
    immutable_tags: list[str]
    untagged_retention_days: int | None
    naming: NamingRules
    license: Licensing
    created_at: datetime


class NewProduct(Input):
    slug: Slug = Field(description="The first component of its repositories. It cannot change.")
    name: Line
    description: Paragraphs = ""
    install_guide: InstallGuide = ""
    restricted: bool = False
    immutable_tags: TagPatterns = Field(default=[])
    untagged_retention_days: RetentionDays | None = None
    naming: NamingRules = NamingRules()
    license: Licensing = None


class ProductPatch(Patch):
    name: Line = omitted()
    description: Paragraphs = omitted()
    install_guide: InstallGuide = omitted()
    archived: bool = omitted()
    immutable_tags: TagPatterns = omitted()
    untagged_retention_days: RetentionDays | None = None
    naming: NamingRules = omitted()
    license: Licensing = None
    dry_run: bool = Field(default=False, description="Only list the names that `naming` changes.")


class ProductQuery(PageQuery):
    q: Line | None = Field(default=None, description="Part of the slug or the name.")
    restricted: bool | None = None
    archived: bool | None = None


PRODUCTS = Entity(
    name="products",
    noun="product",
    id_prefix="prd",
    table=products,
    query=select(products),
    view=ProductView,
    event=ProductEvent,
    named=lambda context, slug: products.c.slug == slug,
    derive=lambda context, product: {"naming": NamingRules().model_dump() | product["naming"]},
    subject=lambda product: {"product": product["slug"]},
    topics=lambda product: [topics.CATALOG],
)


async def list_products(context: Context, query: ProductQuery) -> Listing[ProductView]:
    filters = PRODUCTS.equal(restricted=query.restricted, archived=query.archived)
    filters += PRODUCTS.containing(query.q, "slug", "name")
    return await Records(context, PRODUCTS).page(query, filters)


async def create_product(context: Context, new: NewProduct) -> ProductView:
    async with context.change() as change:
        editor = Editor(context, PRODUCTS, change)
        await editor.ensure_free("slug", new.slug)
        naming = checked_naming(new.naming, new.slug)
        rules = new.license and new.license.model_dump(exclude_unset=True)
        values = new.model_dump() | {"archived": False, "naming": naming, "license": rules}
        return editor.present(await editor.create(values, new.model_fields_set))


async def delete_product(context: Context, slug: str) -> None:
    """Delete a product with its repositories and releases. A listener revokes its grants."""
    async with context.change() as change:
        editor = Editor(context, PRODUCTS, change)
        await editor.delete(await editor.get(slug))
