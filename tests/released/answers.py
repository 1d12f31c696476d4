"""Ask a recorded request again, and say how its answer differs from the recorded one."""

import re
from typing import NamedTuple

from tests.support.site import digest

# Starting an instance and asking it things add to these lists, and to no others.
_GROWING = re.compile(r"/v1/admin/(audit|credentials|usage)(\?|$)")
# The keys of these objects are data, so one more is not just another field.
_MAPS = {"capabilities", "values"}
# Every member has these by default, and no earlier release knew them.
_NEW_CAPABILITIES = ("limits.service_accounts", "limits.users")


class Correction(NamedTuple):
    answer: dict
    reason: str


async def ask(site, headers, path):
    """What must stay the same in the answer: a refusal's code, JSON, or a digest of the bytes."""
    answer = await site.anonymous.get(path, headers=headers)
    media_type = answer.headers.get("Content-Type", "").partition(";")[0]
    if answer.status >= 400 and media_type.endswith("json"):
        return {"status": answer.status, "code": answer.code}
    if answer.status != 200 or media_type == "text/html":
        return {"status": answer.status}
    if media_type == "application/json":
        return {"status": 200, "json": _without_new_capabilities(answer.json)}
    return {"status": 200, "digest": digest(answer.body)}


def _without_new_capabilities(value):
    if isinstance(value, dict):
        kept = (key for key in value if key not in _NEW_CAPABILITIES)
        return {key: _without_new_capabilities(value[key]) for key in kept}
    if isinstance(value, list):
        ids = (each.get("id") if isinstance(each, dict) else each for each in value)
        kept = (each for each, id_ in zip(value, ids, strict=True) if id_ not in _NEW_CAPABILITIES)
        return [_without_new_capabilities(each) for each in kept]
    return value


def may_grow(path):
    return bool(_GROWING.match(path))


def differences(found, expected, *, grows=False, at="answer"):
    """Fields may be added, but a list must have the same items in the same order.

    With `grows`, the outermost lists may have other items among those.
    """
    if isinstance(expected, dict) and isinstance(found, dict):
        if at.rpartition(".")[2] in _MAPS:
            yield from (f"{at}.{key} is new" for key in found if key not in expected)
        for key, value in expected.items():
            if key in found:
                yield from differences(found[key], value, grows=grows, at=f"{at}.{key}")
            else:
                yield f"{at}.{key} is missing"
    elif isinstance(expected, list) and isinstance(found, list):
        yield from (_lost_items if grows else _changed_items)(found, expected, at)
    elif found != expected or isinstance(found, bool) != isinstance(expected, bool):
        yield f"{at} is {found!r}, not {expected!r}"


def _changed_items(found, expected, at):
    if len(found) != len(expected):
        yield f"{at} has {len(found)} items, not {len(expected)}: {str(found)[:300]}"
        return
    for index, (item, wanted) in enumerate(zip(found, expected, strict=True)):
        yield from differences(item, wanted, at=f"{at}[{index}]")


def _lost_items(found, expected, at):
    remaining = iter(found)
    for wanted in expected:
        if all(any(differences(item, wanted)) for item in remaining):
            yield f"{at} has lost, changed or moved {str(wanted)[:300]}"
            return


def wrong_answers(recorded, found, corrected):
    """One line for each fault. All three are by caller and path."""
    wrong = []
    for (who, path), expected in recorded.items():
        answer, grows = found[who, path], may_grow(path)
        faults = list(differences(answer, expected, grows=grows))
        if correction := corrected.get((who, path)):
            if not faults:
                faults = ["needs no correction"]
            elif correction.answer.keys() != answer.keys():
                faults = [f"its correction must give just {', '.join(answer)}: {answer}"]
            else:
                faults = list(differences(answer, correction.answer, grows=grows))
        wrong += [f"{who}, GET {path}: {fault}" for fault in faults]
    return wrong


def wrong_corrections(corrected, recorded):
    """One line for each correction that names no recorded request, or gives no reason."""
    unknown = [f"{each} was never recorded" for each in corrected if each not in recorded]
    return unknown + [f"{each} has no reason" for each in corrected if not corrected[each].reason]
