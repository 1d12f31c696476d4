"""Keep facts as sorted text, one to a line: `subject: trait trait`.

A line that ends in `-> other subject` has the same fields as that one, which are not repeated.
"""

_SAME = " -> "


def as_text(facts, commit):
    lines, first_with, folded = [], {}, set()
    inside = _inside(facts)
    for subject in sorted(facts, key=str.split):
        if subject.rpartition(" ")[0] in folded:
            folded.add(subject)
            continue
        line = " ".join([f"{subject}:", *sorted(facts[subject])])
        fields = frozenset(inside.get(subject, {}).items())
        is_repeated = "object" in facts[subject] and len(fields) > 1
        if is_repeated and first_with.setdefault(fields, subject) != subject:
            line += _SAME + first_with[fields]
            folded.add(subject)
        lines.append(line)
    heading = f"# The surface of commit {commit}. `->` means: with the same fields as."
    return "\n".join([heading, *lines, ""])


def from_text(text):
    """The facts, with every repeated field spelled out again."""
    facts = {}
    for line in text.splitlines()[1:]:
        fact, _, other = line.partition(_SAME)
        subject, _, traits = fact.partition(":")
        facts[subject] = set(traits.split())
        if other:
            for field in [each for each in facts if each.startswith(f"{other} ")]:
                facts[subject + field.removeprefix(other)] = set(facts[field])
    return facts


def _inside(facts):
    """For each subject, the facts below it, by the rest of their subjects."""
    inside = {}
    for subject, traits in facts.items():
        words = subject.split()
        for cut in range(1, len(words)):
            below = inside.setdefault(" ".join(words[:cut]), {})
            below[" ".join(words[cut:])] = frozenset(traits)
    return inside
