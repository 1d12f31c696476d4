"""Connecting a vendor's pipeline: a publisher, its grants and its credential, all at once."""

from pydantic import Field

from gateway.access.model import GrantKind
from gateway.entitlements.grants import NewGrant, add_grant
from gateway.identity.credentials import IssuedCredential, NewCredential, add_credential
from gateway.identity.service_accounts import add_service_account
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.web.models import Input


class NewPipeline(Input):
    name: Line
    product: Line = Field(description="The slug of the product that it publishes.")


async def connect_pipeline(context: Context, new: NewPipeline) -> IssuedCredential:
    async with context.change() as change:
        account = await add_service_account(context, change, new.name, tenant_id=None)
        grant = NewGrant(user=account["id"], kind=GrantKind.PRODUCT, target=new.product)
        await add_grant(context, change, grant)
        return await add_credential(context, change, account, NewCredential(name=new.name))
