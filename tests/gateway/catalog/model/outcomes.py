"""Naming the interesting things in a view, so that a test can tell that its histories met them."""

from tests.gateway.catalog.model.terms import NAMES, Signature, images_in, is_index

OUTCOMES = {
    "a tag falls back",
    "a tag gives a version that fits it",
    "a replaced image is kept",
    "a replaced file is kept",
    "a yank spares a shared part",
    "a yank takes another release's part",
    "a draft is hidden",
    "a promotion keeps its date",
    "a tag is moving at once",
    "a tag becomes moving",
    "a signature is served",
    "a signature is withheld",
    "a wrapper is served",
    "a wrapper is withheld",
    "an image in no release is served",
    "an image in no release is withheld",
    "a deleted tag's image leaves its range",
    "retention removes a manifest",
}


def outcomes(rules, customer, view):
    for entry in rules.ledger.current():
        found = view.get(("file" if entry.is_file else "tag", entry.place, entry.name))
        judge = _of_a_part if entry in rules.held else _of_another_tag
        yield from judge(rules, customer, entry, found)
    for entry, right in rules.rights.items():
        if entry.deleted and right and not entry.removed:
            was_covered = rules.covers(customer, right._replace(numbers=NAMES[entry.name].numbers))
            if was_covered and ("manifest", entry.place, entry.content) not in view:
                yield "a deleted tag's image leaves its range"
    for repository, content in rules.ledger.stored:
        verdict = "served" if ("manifest", repository, content) in view else "withheld"
        if isinstance(content, Signature):
            yield f"a signature is {verdict}"
        elif not rules.holders(content):
            yield f"{'a wrapper' if is_index(content) else 'an image in no release'} is {verdict}"


def _of_a_part(rules, customer, entry, found):
    is_shared_with_a_yank = not rules.is_yanked_by_name(entry) and any(
        images_in(entry.content) & taken for taken in rules.yanked.values()
    )
    if found and found != entry.content:
        yield f"a replaced {'file' if entry.is_file else 'image'} is kept"
    if is_shared_with_a_yank and customer == "unlimited":
        yield "a yank spares a shared part" if found else "a yank takes another release's part"
    if entry.name in rules.ledger.drafts and not found:
        yield "a draft is hidden"
    if found and rules.release_date(entry.name) < rules.parts(entry.name)[0].at:
        yield "a promotion keeps its date"


def _of_another_tag(rules, _customer, entry, found):
    if found and found != entry.content:
        pointed_to = [each.content for each in rules.ledger.under(entry.place, entry.name)]
        yield "a tag falls back" if found in pointed_to else "a tag gives a version that fits it"
    if NAMES[entry.name].numbers:
        is_first = all(entry.at < holder.at for holder in rules.holders(entry.content))
        yield "a tag becomes moving" if is_first else "a tag is moving at once"
