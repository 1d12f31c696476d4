"""Applying a caller's windows to a repository's tags, manifests and blobs."""

from gateway.catalog.index.lookups import Answer, find_digest, find_tag
from gateway.catalog.usage.wanted import note_if_wanted
from gateway.guard.call import Call
from gateway.runtime.denied import Denied
from gateway.storage.digests import is_digest
from gateway.web.errors import ApiError, Fault
from registry.content.names import attached_to
from registry.content.repositories import Repository


async def resolve_for_caller(call: Call, repository: Repository, reference: str) -> str:
    """The digest that a tag means for this caller. With no window, the reference as it is."""
    coverage = call.coverage
    if coverage is None:
        return reference
    if is_digest(reference):
        await require_digest(call, reference, Fault.MANIFEST_UNKNOWN)
        return reference
    answer = await find_tag(call, repository.product_id, repository.name, reference, coverage)
    if answer.found is None:
        is_probe = attached_to(reference) is not None
        raise refusal(call, answer, reference, Fault.MANIFEST_UNKNOWN, routine=is_probe)
    if answer.is_held_back:
        call.note_held_back()
        note_if_wanted(call, answer)
    return answer.found.digest


async def require_digest(call: Call, digest: str, fault: Fault) -> None:
    """Refuse a manifest or a blob that is in no release that the caller may have."""
    if call.coverage is not None:
        answer = await find_digest(call, call.product.id, digest, call.coverage)
        if answer.found is None:
            raise refusal(call, answer, digest, fault)


def refusal(
    call: Call, answer: Answer, name: str, fault: Fault, *, routine: bool = False
) -> Denied:
    if not routine:
        note_if_wanted(call, answer)
    is_on_sale = answer.on_sale is not None
    return call.miss(
        ApiError(fault), name, exists=answer.exists, on_sale=is_on_sale, routine=routine
    )
