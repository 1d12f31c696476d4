"""Compare two surfaces, and say what would break for somebody who relies on the earlier one."""

import re

# Each type, and the type that includes it.
_WIDER = {
    **dict.fromkeys(["array", "boolean", "null", "number", "object", "string"], "any"),
    "integer": "number",
    "date": "string",
    "date-time": "string",
}
_ANSWER = re.compile(r"(route \S+ \S+ answer|problem)( |$)")
_PATH_PARAMETER = re.compile(r"\{\w+")


def breaks(released, current):
    """One line for each loss and each new requirement. What is merely added is not listed."""
    before, after = _by_key(released), _by_key(current)
    found = []
    for key, (subject, old) in before.items():
        if key in after:
            changes = _answer_changes if _ANSWER.match(key) else _input_changes
            found += [f"{subject}: {change}" for change in changes(old, after[key][1])]
        elif _owner(key) in after or _owner(key) not in before:
            found.append(f"{subject}: is gone")
    for key, (subject, new) in after.items():
        if "required" in new and not _ANSWER.match(key) and _is_new_demand(key, new, before):
            found.append(f"{subject}: is newly required")
    return sorted(found)


def _by_key(facts):
    """Index facts without the names of path parameters, which no request carries."""
    return {_PATH_PARAMETER.sub("{", subject): (subject, facts[subject]) for subject in facts}


def _owner(key):
    return key.rpartition(" ")[0]


def _is_new_demand(key, traits, before):
    """Whether a caller who did without this required input before is now refused."""
    owner = _owner(key)
    if owner not in before:
        return False
    types = set(filter(_is_type, before[owner][1]))
    if types and not types & {"object", "any"}:
        # An object is a new form of that value, so nobody sends one yet.
        return False
    aliases = [f"{owner} {each[5:]}" for each in traits if each.startswith("also=")]
    return not any("required" in before[each][1] for each in [key, *aliases] if each in before)


def _input_changes(old, new):
    """What is sent or called must keep every trait, though it may take more and demand less."""
    for trait in old - {"required"}:
        if not _includes(new, trait):
            yield f"lost {trait} (now {' '.join(sorted(new))})"


def _answer_changes(old, new):
    """An answer may gain fields and enum values, but no type, and must lose no enum value."""
    if "required" in old - new:
        yield "may now be absent"
    known = old | {"string" for each in old if _is_literal(each)}
    for trait in filter(_is_type, new):
        if not _includes(known, trait):
            yield f"may now be {trait}"
    for trait in filter(_is_literal, old):
        if not _includes(new, trait):
            yield f"is never {trait} now"


def _includes(traits, trait):
    """Whether the traits have this one, or a type that includes it."""
    while trait and trait not in traits:
        trait = "string" if _is_literal(trait) else _WIDER.get(trait)
    return bool(trait)


def _is_literal(trait):
    return trait.startswith('"')


def _is_type(trait):
    return trait == "any" or trait in _WIDER or _is_literal(trait)
