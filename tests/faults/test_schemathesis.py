"""Requests made from the OpenAPI document, valid and not, by an admin: none may get a 5xx."""

import asyncio

import requests
from hypothesis import strategies as st

from tests.faults.fuzzing import fuzz
from tests.support.marks import only_on

EXAMPLES = 8


@only_on("postgres")
async def test_no_operation_fails(site, seed):
    """On PostgreSQL, which refuses values that SQLite would store."""
    # Imported here, since it costs every other test's process a second.
    import schemathesis

    await site.stocked("pro", restricted=True)
    user = await site.member("pro")
    await site.plan("team", {"product.pro": True}, user)
    # Generated names find nothing, and would get no further than a 404.
    existing = {"slug": "pro", "name": "pro", "user": user.id, "version": "1.0.0"}
    schema = schemathesis.openapi.from_dict((await site.admin.get("/openapi.json")).json)
    statuses, failures = set(), []

    def send(case):
        case.path_parameters = {
            name: existing.get(name, value) for name, value in case.path_parameters.items()
        }
        answer = case.call(
            base_url=site.url,
            session=session,
            headers={"Authorization": site.admin.authorization},
            allow_redirects=False,
        )
        statuses.add(answer.status_code)
        if answer.status_code >= 500:
            failures.append((case.method, answer.request.url, case.body, answer.content))

    def send_all():
        operations = [result.ok() for result in schema.get_all_operations()]
        # Deletions last, so that the others find something to work on.
        for operation in sorted(operations, key=lambda each: each.method.upper() == "DELETE"):
            cases = st.one_of(
                operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode
            )
            fuzz(send, cases, seed=seed, examples=EXAMPLES, shrink=False)

    with requests.Session() as session:
        session.trust_env = False
        await asyncio.to_thread(send_all)

    assert failures == []
    assert {200, 201, 422} <= statuses
    # The credential lasted, so the requests were not all turned away at the door.
    (await site.admin.get("/v1/admin/users")).expect(200)
