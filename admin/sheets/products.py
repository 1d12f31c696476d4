"""Finding the products that a cell names, by their slugs or by their names."""

import html
import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache

from admin.sheets.cells import words_in
from admin.sheets.errors import BadOption, GivesNothing
from admin.sheets.options import Pairs
from gateway.web.errors import quoted


class ProductNames:
    def __init__(self, names: Mapping[str, str], said: Pairs) -> None:
        """`names` has each product's name by its slug, and `said` what the file's names mean."""
        self.was_needed = False
        """Whether a product was found by anything but its slug."""
        self._slugs = set(names)
        self._named: defaultdict[str, list[str]] = defaultdict(list)
        for slug, name in names.items():
            self._named[_key(name)].append(slug)
        self._said = {_key(name): words_in(slugs) for name, slugs in said}
        for slugs in self._said.values():
            if unknown := [slug for slug in slugs if slug not in self._slugs]:
                raise BadOption(f"--product-name: there is no product {quoted(unknown[0])}")

    def slugs_in(self, cell: str, *, names_first: bool) -> list[str]:
        """The products of a cell. Raises ValueError, worded to follow its text.

        With `names_first`, "Pro Tools" is the product of that name, and never `pro` and `tools`.
        """
        words = words_in(cell)
        if not names_first and self._slugs.issuperset(words):
            return words
        parts = [cell] if self._knows(cell) else re.split(r"[,;|\n]", cell)
        parts = [each.strip() for each in parts if each.strip()]
        has_a_name = any(self._knows(each) and _key(each) not in self._slugs for each in parts)
        if not (names_first or has_a_name) and len(parts) == len(words):
            # The server names a slug that it lacks, along with the other rows' faults.
            return words
        slugs = [slug for each in parts for slug in self._slugs_of(each)]
        self.was_needed = True
        if not slugs:
            raise GivesNothing(f"{quoted(cell)} is no product here")
        return list(dict.fromkeys(slugs))

    def _knows(self, name: str) -> bool:
        return _key(name) in self._said or _key(name) in self._named

    def _slugs_of(self, name: str) -> list[str]:
        key = _key(name)
        if key in self._said:
            return self._said[key]
        found = [key] if key in self._slugs else self._named.get(key, [])
        if len(found) == 1:
            return found
        # Only as slugs are written, since "Pro Tools" may be a product that does not exist yet.
        if not found and self._slugs.issuperset(name.split()):
            return name.split()
        problem = f"is the name of {' and '.join(found)}" if found else "is no product's name"
        raise ValueError(
            f'{problem}. Say which it is with --product-name "{name[:80]}=SLUG", '
            "or leave out the slug if it gives nothing here"
        )


@lru_cache(maxsize=1000)
def _key(name: str) -> str:
    # WordPress keeps "&" and dashes in a product's name as HTML.
    text = unicodedata.normalize("NFKC", html.unescape(name)).casefold()
    return " ".join(re.sub("[\N{EN DASH}\N{EM DASH}]", "-", text).split())
