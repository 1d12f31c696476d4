"""The grants of a row that is no order. Each stands alone, held by the user or the tenant."""

from collections import defaultdict
from typing import Any

from gateway.access.model import GrantKind, GrantSource
from gateway.entitlements.grants import GRANTS
from gateway.entitlements.import_rows import WINDOW_FIELDS, ImportRow
from gateway.entitlements.importing.facts import Facts
from gateway.entitlements.importing.outcomes import Imported
from gateway.runtime.bulk_editor import BulkEditor
from gateway.runtime.policy import Record


class Granter:
    def __init__(self, facts: Facts, edits: BulkEditor, done: Imported) -> None:
        self._facts = facts
        self._edits = edits
        self._done = done
        self._names = {id_: name for (_, name), id_ in facts.targets.items()}
        self._added: defaultdict[str, set[str]] = defaultdict(set)

    def grant(
        self, row: ImportRow, tenant: Record, user: Record | None, *, membership: bool
    ) -> list[str | None]:
        """Give the user, or else the tenant, each grant that they have not had on these terms.

        Returns the names of those that were revoked and stay so. The membership's is None.
        """
        holder, revoked = (user or tenant)["id"], []
        for terms in self._terms(row, membership=membership):
            stored = self._facts.held.get(holder, [])
            same = [grant for grant in stored if terms.items() <= grant.items()]
            if same and all(each["revoked_at"] for each in same):
                revoked.append(self._names.get(terms.get("target_id", "")))
            elif not same and repr(terms) not in self._added[holder]:
                self._added[holder].add(repr(terms))
                self._add(terms, tenant, user)
        return revoked

    def _add(self, terms: Record, tenant: Record, user: Record | None) -> None:
        holder, holder_id = ("user", user["id"]) if user else ("tenant", tenant["id"])
        self._done.grants += 1
        self._edits.create(
            GRANTS,
            {**terms, f"{holder}_id": holder_id, "expired": False},
            terms.keys() - {"target_id"} | {"target", holder},
            order=None,
            tenant=None if user else tenant["slug"],
            target=self._names.get(terms.get("target_id", "")),
            user_role=user and user["role"],
            home_id=tenant["id"],
            home=tenant["slug"],
        )

    def _terms(self, row: ImportRow, *, membership: bool) -> list[dict[str, Any]]:
        shared = row.model_dump(include={"expires_at", "source_ref"})
        shared["source"] = GrantSource.ADMIN.value
        limited = shared | row.model_dump(include=WINDOW_FIELDS)
        wanted = [
            limited | {"kind": kind.value, "target_id": self._facts.target_id(kind, name)}
            for kind, name in row.targets
        ]
        if membership:
            wanted.append(shared | {"kind": GrantKind.MEMBERSHIP.value})
        return wanted
