"""The plugin API. These names keep working in later releases."""

from gateway.access.definitions import Capability
from gateway.access.model import Action, Identity, Role
from gateway.access.principal import Principal
from gateway.commands import run_on_instance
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
from gateway.names import Line, Paragraphs
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages
from gateway.plugins import Plugin
from gateway.runtime.capabilities import Capabilities
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import (
    AccessEvent,
    BlobEvent,
    CapabilityEvent,
    CredentialEvent,
    Event,
    FetchEvent,
    FileEvent,
    GrantEvent,
    InvitationEvent,
    LicenseKeyEvent,
    ManifestEvent,
    NoticeEvent,
    OrderEvent,
    PlanEvent,
    PriceEvent,
    ProductEvent,
    RecordEvent,
    ReleaseEvent,
    ServiceAccountEvent,
    SignInEvent,
    SummaryEvent,
    TagEvent,
    TenantEvent,
    TenantRuleEvent,
    UpstreamEvent,
    UserEvent,
    WebhookEvent,
)
from gateway.runtime.listeners import Listener
from gateway.runtime.policy import Policy, Scope, Verdict, anybody, nobody, unrestricted
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.columns import Key, Moment, metadata
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form
from gateway.web.models import Input
from gateway.web.paging import PageQuery

__all__ = [
    "AccessEvent",
    "Action",
    "ApiError",
    "BadProof",
    "BlobEvent",
    "Call",
    "Capabilities",
    "Capability",
    "CapabilityAccess",
    "CapabilityEvent",
    "Change",
    "Context",
    "CredentialEvent",
    "DenyContext",
    "Editor",
    "Entity",
    "Event",
    "Fault",
    "FetchEvent",
    "FileEvent",
    "Form",
    "GrantEvent",
    "Identity",
    "Input",
    "InvitationEvent",
    "Job",
    "Key",
    "LicenseKeyEvent",
    "Line",
    "Listener",
    "Listing",
    "ManifestEvent",
    "Moment",
    "NoticeEvent",
    "OrderEvent",
    "PageQuery",
    "Pages",
    "Paragraphs",
    "PlanAccess",
    "PlanEvent",
    "Plugin",
    "Policy",
    "PriceEvent",
    "Principal",
    "ProductAccess",
    "ProductEvent",
    "Public",
    "RecordEvent",
    "Records",
    "Redirect",
    "ReleaseEvent",
    "Reply",
    "Role",
    "Routes",
    "Scope",
    "ServiceAccountEvent",
    "SignInEvent",
    "SignedIn",
    "Staff",
    "Standard",
    "SummaryEvent",
    "TagEvent",
    "TenantEvent",
    "TenantRuleEvent",
    "UpstreamEvent",
    "UserEvent",
    "Verdict",
    "View",
    "WebhookEvent",
    "anybody",
    "by_credential",
    "metadata",
    "nobody",
    "parse_form",
    "redirect",
    "render",
    "run_on_instance",
    "unrestricted",
]
