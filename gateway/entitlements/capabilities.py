"""Listing, adding, changing and deleting capabilities."""

from dataclasses import asdict
from typing import Annotated

from pydantic import Field
from sqlalchemy import delete, select

from gateway.access import topics
from gateway.access.definitions import (
    CAPABILITY_ID,
    PRODUCT_PREFIX,
    STANDARD_LIMITS,
    Capability,
    Definitions,
    Setting,
    product_id_of,
)
from gateway.names import MAX_NAME_LENGTH, Line, Paragraphs, Slug
from gateway.runtime.capabilities import key_of
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import CapabilityEvent
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.settings import StartupError
from gateway.storage.database import Reader
from gateway.storage.folding import fold
from gateway.storage.tables import capabilities, tenant_rules
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input, Patch, omitted
from gateway.web.paging import PageQuery

# What every JSON reader holds exactly.
_LARGEST = 2**53
GivenValue = (
    Annotated[int, Field(ge=-_LARGEST, le=_LARGEST)]
    | Annotated[float, Field(ge=-_LARGEST, le=_LARGEST)]
    | Line
)
GivenSetting = bool | GivenValue


class CapabilityView(View):
    id: str
    owner: str
    description: str
    default: Setting
    module: str | None


class NewCapability(Input):
    id: str = Field(pattern=f"^{CAPABILITY_ID}$", max_length=MAX_NAME_LENGTH)
    description: Paragraphs
    owner: Line = Field(default="vendor", description="The software whose feature it is.")
    default: GivenSetting = False
    module: Slug | None = Field(default=None, description="Gate it behind this module.")


class CapabilityPatch(Patch):
    description: Paragraphs = omitted()
    owner: Line = omitted()
    default: GivenSetting = omitted()
    module: Slug | None = None


class CapabilityQuery(PageQuery):
    q: Line | None = Field(default=None, description="Part of the id, owner or description.")
    owner: Line | None = None


CAPABILITIES = Entity(
    name="capabilities",
    noun="capability",
    id_prefix="",
    table=capabilities,
    query=select(capabilities),
    view=CapabilityView,
    event=CapabilityEvent,
    topics=lambda capability: [topics.CATALOG],
)


def registered(context: Context) -> dict[str, Capability]:
    """Every capability by id, in order: those of plugins, of admins and of products."""
    of_products = [
        Capability(PRODUCT_PREFIX + product.slug, product.name, owner="products")
        for product in context.products.by_slug.values()
    ]
    found = [*context.definitions.capabilities.values(), *of_products]
    return {each.id: each for each in sorted(found, key=lambda each: each.id)}


def registered_key(context: Context, capability_id: str) -> str:
    """The key under which a capability is stored. An unregistered one is refused."""
    key = key_of(capability_id, context.products)
    if key is None or (key == capability_id and key not in context.definitions.capabilities):
        raise ApiError(Fault.INVALID, f"The capability {quoted(capability_id)} is not registered.")
    return key


def check_setting(context: Context, name: str, setting: Setting) -> str:
    """Return the capability's key, or refuse a setting that it cannot take."""
    key = registered_key(context, name)
    if product_id_of(key) and not isinstance(setting, bool):
        raise ApiError(Fault.INVALID, f"{name}: a product takes no value")
    capability = context.definitions.capabilities.get(key)
    if capability in STANDARD_LIMITS.values() and not (isinstance(setting, int) and setting >= 0):
        raise ApiError(Fault.INVALID, f"{name}: takes a whole number that is not negative")
    if capability and isinstance(setting, str) and type(capability.default) in (int, float):
        raise ApiError(Fault.INVALID, f"{name}: takes a number, as its default is one")
    return key


def list_capabilities(context: Context, query: CapabilityQuery) -> Listing[CapabilityView]:
    [after] = query.after() or [""]
    text = fold(query.q or "")
    found = [
        each
        for each in registered(context).values()
        if each.id > after
        and query.owner in (None, each.owner)
        and any(text in fold(part) for part in (each.id, each.owner, each.description))
    ]
    return Records(context, CAPABILITIES).listing([asdict(each) for each in found], query)


def read_capability(context: Context, capability_id: str) -> CapabilityView:
    capability = registered(context).get(capability_id)
    if capability is None:
        raise ApiError(Fault.NOT_FOUND, "There is no such capability.")
    return Records(context, CAPABILITIES).present(asdict(capability))


async def add_capability(context: Context, new: NewCapability) -> CapabilityView:
    if new.id.startswith(PRODUCT_PREFIX):
        raise ApiError(Fault.INVALID, f"id: the prefix '{PRODUCT_PREFIX}' is reserved")
    async with context.change() as change:
        _refuse_if_declared(context, new.id)
        editor = Editor(context, CAPABILITIES, change)
        await editor.ensure_free("id", new.id)
        return editor.present(await editor.create(new.model_dump(), new.model_fields_set))


async def update_capability(context: Context, id_: str, patch: CapabilityPatch) -> CapabilityView:
    async with context.change() as change:
        _refuse_unless_added(context, id_)
        editor = Editor(context, CAPABILITIES, change)
        return editor.present(await editor.update(await editor.get(id_), patch.changes()))


async def delete_capability(context: Context, id_: str) -> None:
    async with context.change() as change:
        _refuse_unless_added(context, id_)
        editor = Editor(context, CAPABILITIES, change)
        capability = await editor.get(id_)
        if using := [
            plan for plan, active in context.definitions.plans.items() if id_ in active.settings
        ]:
            raise ApiError(Fault.CONFLICT, f"Remove it from these plans first: {', '.join(using)}.")
        await editor.delete(capability)
        about = tenant_rules.c.key == id_, tenant_rules.c.kind != "module"
        await change.execute(delete(tenant_rules).where(*about))
        change.touch(topics.EVERY_ACCOUNT)


async def check_declarations(db: Reader, declared: Definitions) -> None:
    """Stop start-up if a plugin declares what an admin has added."""
    query = select(capabilities.c.id).where(capabilities.c.id.in_(declared.capabilities))
    if clash := await db.scalar(query):
        owner = declared.capabilities[clash].owner
        raise StartupError(
            f"the capability {clash} of {owner} was also added by an admin: "
            "start without that plugin and delete the admin's"
        )


def _refuse_if_declared(context: Context, capability_id: str) -> None:
    if declared := context.instance.declared.capabilities.get(capability_id):
        raise ApiError(Fault.EXISTS, f"The capability {capability_id} belongs to {declared.owner}.")


def _refuse_unless_added(context: Context, capability_id: str) -> None:
    _refuse_if_declared(context, capability_id)
    if context.definitions.capabilities.get(capability_id) in STANDARD_LIMITS.values():
        detail = f"The capability {capability_id} is Tollport's: add one of that id to replace it."
        raise ApiError(Fault.EXISTS, detail)
