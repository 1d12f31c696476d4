"""Changing a product. A new `naming` applies to what it has already."""

import asyncio
from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel, Field
from sqlalchemy import select, true

from gateway.catalog.index.rereading import read_again
from gateway.catalog.index.tables import holdings
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import Naming
from gateway.catalog.naming import checked_naming, naming_from
from gateway.catalog.products import PRODUCTS, ProductPatch, ProductView
from gateway.catalog.reading_view import ReadingView
from gateway.catalog.tables import releases
from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import UPDATE
from gateway.runtime.records import Records
from gateway.storage.database import AnyRow
from gateway.web.paging import MAX_PAGE


class ReadOtherwise(BaseModel):
    name: str
    repository: str | None = Field(description="Null for the name of a release.")
    before: ReadingView
    after: ReadingView


class EditedProduct(ProductView):
    dry_run: bool = False
    read_otherwise: list[ReadOtherwise] = Field(
        default=[], description="With `naming`: the first 1,000 names that it reads differently."
    )
    read_otherwise_count: int = 0


async def update_product(context: Context, slug: str, patch: ProductPatch) -> EditedProduct:
    values = patch.changes()
    values.pop("dry_run", None)
    fields, records = list(values), Records(context, PRODUCTS)
    product = await records.get(slug)
    records.require(UPDATE, product, fields)
    report = {"dry_run": patch.dry_run} if "dry_run" in patch.model_fields_set else {}
    names: list[ReadOtherwise] = []
    if "naming" in values:
        values["naming"] = checked_naming(patch.naming, slug)
        before, after = naming_from(product["naming"]), naming_from(values["naming"])
        names = await _read_otherwise(context, product["id"], before, after)
    if not patch.dry_run:
        async with context.change() as change:
            editor = Editor(context, PRODUCTS, change)
            product = await editor.get(slug)
            if "naming" in values and naming_from(product["naming"]) != after:
                values["unread"] = new_id("nam")
            product = await editor.update(product, values, fields)
        if product["unread"]:
            await read_again(context, product["id"])
    shown = records.present(product)
    answer: dict[str, Any] = {
        name: getattr(shown, name) for name in shown.model_fields_set
    } | report
    if "naming" in values:
        answer |= {"read_otherwise": names[:MAX_PAGE], "read_otherwise_count": len(names)}
    return EditedProduct.model_construct(**answer)


async def _read_otherwise(
    context: Context, product_id: str, before: Naming, after: Naming
) -> list[ReadOtherwise]:
    tags = select(holdings.c.repository, holdings.c.name).where(
        holdings.c.product_id == product_id,
        holdings.c.repository > "",
        holdings.c.is_current == true(),
    )
    named = select(releases).filter_by(product_id=product_id, deleted=False)
    rows = await context.db.rows(
        named.with_only_columns(releases.c.version, releases.c.chosen_channel)
    )
    return await asyncio.to_thread(_compare, await context.db.rows(tags), rows, before, after)


def _compare(
    tags: Sequence[AnyRow], rows: Sequence[AnyRow], before: Naming, after: Naming
) -> list[ReadOtherwise]:
    chosen = dict(tuple(row) for row in rows)
    tagged = {ReleaseName.of_tag(repository, name, before).version for repository, name in tags}
    names = [*map(tuple, tags), *((None, version) for version in chosen.keys() - tagged)]
    found = []
    for repository, name in sorted(names, key=lambda each: (each[1], each[0] or "")):
        old, new = (
            ReleaseName.of_tag(repository, name, each) if repository else ReleaseName.of(name, each)
            for each in (before, after)
        )
        if old != new:
            was, will_be = (ReadingView.of(each, chosen.get(old.version)) for each in (old, new))
            if was != will_be:
                found.append(
                    ReadOtherwise(name=name, repository=repository, before=was, after=will_be)
                )
    return found
