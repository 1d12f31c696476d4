"""Working out what an import's rows add, or what is wrong with them. It runs no query."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from gateway.access.model import has_ended
from gateway.entitlements.import_rows import WINDOW_FIELDS, ImportRow
from gateway.entitlements.importing.companies import slugs_for
from gateway.entitlements.importing.facts import Facts
from gateway.entitlements.importing.granting import Granter
from gateway.entitlements.importing.ordering import Seller
from gateway.entitlements.importing.outcomes import Imported, RowOutcome, about_rows
from gateway.entitlements.importing.placing import LeftOut, Placer
from gateway.identity.welcome_mail import WELCOME
from gateway.outbound.mail_queue import queue_row
from gateway.outbound.tables import queued_mail
from gateway.runtime.bulk_editor import BulkEditor
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.storage.pacing import in_turns
from gateway.web.errors import ApiError, Fault

_SHOWN = {"expires_at", "seats", *WINDOW_FIELDS}
_HELD_BY_ONE = (
    "a company's purchase is held by one person, so colleagues and service accounts do not get "
    "it. Add the column holder, with 'tenant', to give it to the whole tenant."
)
_OTHER_TERMS = "the order of this reference was sold on other terms, and stays so. Renew it there."
_LOOKS_ALIKE = (
    "another company's name is nearly the same, and each has a tenant of its own. If they are "
    "one company, spell them alike."
)
_NO_STRIPE = "Stripe is not set up, so these subscriptions give nothing until it is."


class Checker:
    def __init__(self, context: Context, facts: Facts, *, dry_run: bool) -> None:
        self.edits = BulkEditor(context, dry_run=dry_run)
        self.done = Imported.nothing(dry_run=dry_run)
        self.placer = Placer(context, facts, self.edits, self.done)
        self._granter = Granter(facts, self.edits, self.done)
        self._seller = Seller(facts, self.edits, self.done)
        self._context = context
        self._facts = facts
        self._faults: list[tuple[int, str]] = []
        self._warnings: list[tuple[int, str]] = []
        self._buyers = set(facts.orders)
        """The ids of the tenants that have an order, or get one for a product or a time."""
        self._welcomed = set(facts.welcomed)

    async def check(self, rows: Sequence[ImportRow]) -> None:
        """Fill in `edits` and `done`, or raise an error that lists every faulty row."""
        self.done.rows = len(rows)
        async for row in in_turns(rows):
            self.placer.companies.learn(row)
        # Holders first, so that a row's grants do not depend on which row links its tenant.
        placed, groups = [], dict[str, int]()
        async for position, row in in_turns(enumerate(rows, 1)):
            self.done.outcomes.append(outcome := RowOutcome(row.row or position, row.email))
            with self._blaming(outcome):
                slug, user = self.placer.place(row)
                outcome.tenant = None if slug in self.placer.unnamed else slug
                outcome.group = groups.setdefault(slug, outcome.row)
                if row.company and _is_set_apart(row.company, slug):
                    self._warnings.append((outcome.row, _LOOKS_ALIKE))
                placed.append((row, outcome, slug, user))
                if row.may_be_an_order and (row.targets or row.expires_at):
                    self._buyers.add(self.placer.tenants[slug]["id"])
        async for row, outcome, slug, user in in_turns(placed):
            with self._blaming(outcome):
                self._give(row, outcome, self.placer.tenants[slug], user)
        if self._faults:
            faults = [{"row": row, "detail": detail} for row, detail in sorted(self._faults)]
            detail = f"Nothing was imported. Rows with errors: {len(faults)}."
            raise ApiError(Fault.INVALID, detail, meta={"rows": faults})
        self.done.warnings = about_rows(self._warnings)

    @contextmanager
    def _blaming(self, outcome: RowOutcome) -> Iterator[None]:
        """Note an error against this row and go on, so that every faulty row is reported."""
        try:
            yield
        except ApiError as error:
            self._faults.append((outcome.row, error.detail))
        except LeftOut as reason:
            outcome.note = str(reason)
            self._warnings.append((outcome.row, f"left out, since {reason}."))

    def _give(
        self, row: ImportRow, outcome: RowOutcome, tenant: Record, user: Record | None
    ) -> None:
        outcome.membership = self._gives_membership(row, tenant)
        outcome.products, outcome.plan = row.products, row.plan
        for name in _SHOWN:
            setattr(outcome, name, getattr(row, name))
        if not (outcome.membership or row.targets):
            is_whole = self._only_join(row, outcome)
        elif row.may_be_an_order:
            is_whole = self._sell(row, outcome, tenant, user)
        else:
            is_whole = self._grant(row, outcome, tenant, user)
        if not is_whole:
            self.done.left_revoked.append(outcome.row)
        elif outcome.holder and has_ended(outcome.expires_at, self._context.now()):
            outcome.note = "its end has passed"
            if row.order and row.email and (row.tenant or row.company):
                outcome.note += ", but they have whatever else the tenant holds"
        elif row.invite and user:
            self._invite(user, tenant)

    def _gives_membership(self, row: ImportRow, tenant: Record) -> bool:
        """By default there is none where Stripe or an order gives one, which this would outlive."""
        if row.membership is not None:
            return row.membership
        if row.targets:
            return True
        if tenant["stripe_customer_id"] is not None:
            return False
        is_for_a_time = row.may_be_an_order and row.expires_at is not None
        return is_for_a_time or tenant["id"] not in self._buyers

    def _only_join(self, row: ImportRow, outcome: RowOutcome) -> bool:
        outcome.expires_at = outcome.seats = None
        outcome.note = "has what the tenant holds"
        if customer := row.stripe_customer_id:
            outcome.note = f"gets what the subscriptions of {customer} give"
            if row.order and not self._context.instance.settings.stripe_api_key:
                self._warnings.append((outcome.row, _NO_STRIPE))
        return True

    def _sell(
        self, row: ImportRow, outcome: RowOutcome, tenant: Record, user: Record | None
    ) -> bool:
        """Make the row's order if it is new. Returns False if staff have taken it away."""
        earlier = self._seller.earlier(row, tenant)
        if earlier and earlier.order["ended_at"]:
            return _withhold(outcome, "its order was ended, and stays so")
        if earlier is None and self._seller.was_revoked(row, tenant, user):
            return _withhold(outcome, "its grant was revoked, and stays so")
        outcome.holder = "tenant"
        if earlier is None:
            self._seller.sell(row, tenant)
            return True
        outcome.note = "the order exists"
        for name in _SHOWN:
            setattr(outcome, name, earlier.order[name])
        if earlier.has_other_terms:
            self._warnings.append((outcome.row, _OTHER_TERMS))
        held = self._facts.held_in_orders.get(earlier.order["id"], set())
        ids = {name: self._facts.target_id(kind, name) for kind, name in row.targets}
        revoked = [name for name, id_ in ({None: None} | ids).items() if id_ not in held]
        return _leave_revoked(outcome, revoked)

    def _grant(
        self, row: ImportRow, outcome: RowOutcome, tenant: Record, user: Record | None
    ) -> bool:
        """Make the row's single grants. Returns False if staff have revoked one of them."""
        holder = None if (row.holder or ("tenant" if row.order else "user")) == "tenant" else user
        outcome.holder = "user" if holder else "tenant"
        if holder and row.targets and not row.holder and tenant["name"] != holder["email"]:
            self._warnings.append((outcome.row, _HELD_BY_ONE))
        revoked = self._granter.grant(row, tenant, holder, membership=outcome.membership)
        return _leave_revoked(outcome, revoked)

    def _invite(self, user: Record, tenant: Record) -> None:
        if not (user["id"] in self._welcomed or user["disabled"] or tenant["suspended"]):
            self._welcomed.add(user["id"])
            self.edits.insert(queued_mail, queue_row(self._context, WELCOME, user["id"]))
            self.done.invited += 1


def _is_set_apart(company: str, slug: str) -> bool:
    """Whether a company got a slug with a digest, because another name has its plain one."""
    plain, marked = slugs_for(company)
    return slug == marked != plain


def _withhold(outcome: RowOutcome, reason: str) -> bool:
    outcome.membership, outcome.products, outcome.plan = False, (), None
    outcome.holder, outcome.note = None, reason
    return False


def _leave_revoked(outcome: RowOutcome, revoked: Sequence[str | None]) -> bool:
    """Take revoked grants out of what a row gives. Returns whether there were none."""
    if not revoked:
        return True
    outcome.membership &= None not in revoked
    outcome.products = [slug for slug in outcome.products if slug not in revoked]
    outcome.plan = None if outcome.plan in revoked else outcome.plan
    outcome.note = f"revoked, and stays so: {', '.join(name or 'membership' for name in revoked)}"
    if not (outcome.membership or outcome.products or outcome.plan):
        outcome.holder = None
    return False
