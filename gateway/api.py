"""The plugin API. These names keep working in later releases."""

from gateway.access.definitions import Capability
from gateway.access.model import Action, Identity, Role
from gateway.access.principal import Principal
from gateway.guard.call import Call
from gateway.guard.refusals import DenyContext, Redirect, Reply, Standard
from gateway.guard.routes import Routes
from gateway.guard.rules import (
    BadProof,
    CapabilityAccess,
    PlanAccess,
    ProductAccess,
    Public,
    SignedIn,
    Staff,
)
from gateway.identity.authenticator import by_credential
from gateway.jobs import Job
from gateway.plugins import Plugin
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import Policy, Scope, Verdict, anybody, nobody, unrestricted
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.columns import Key, Moment, metadata
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input
from gateway.web.paging import PageQuery

__all__ = [
    "Action",
    "ApiError",
    "BadProof",
    "Call",
    "Capability",
    "CapabilityAccess",
    "Context",
    "DenyContext",
    "Editor",
    "Entity",
    "Fault",
    "Identity",
    "Input",
    "Job",
    "Key",
    "Listing",
    "Moment",
    "PageQuery",
    "PlanAccess",
    "Plugin",
    "Policy",
    "Principal",
    "ProductAccess",
    "Public",
    "Records",
    "Redirect",
    "Reply",
    "Role",
    "Routes",
    "Scope",
    "SignedIn",
    "Staff",
    "Standard",
    "Verdict",
    "View",
    "anybody",
    "by_credential",
    "metadata",
    "nobody",
    "unrestricted",
]
