"""From a company's name to its tenant's slug. Two names never share a slug by accident."""

import hashlib
import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from gateway.entitlements.import_rows import ImportRow, company_key
from gateway.runtime.policy import Record

_MOST_LETTERS = 60
# Unicode names a letter such as ø, ł or æ after the plain letters that stand for it.
_LATIN = re.compile(r"LATIN \w+ (?:LETTER|LIGATURE) (?:DOTLESS )?([A-Z]{1,2})(?: WITH .*)?")
_TO_SPELL = re.compile(r"[^\x00-\x7f]|'")
_SPELLINGS = {"þ": "th", "ð": "d", "'": "", "\N{RIGHT SINGLE QUOTATION MARK}": ""}


class Slugs(NamedTuple):
    """The two slugs that a name can have."""

    plain: str
    marked: str
    """With a digest of the name, for when another company has the plain one."""


def slugs_for(name: str) -> Slugs:
    """A name with letters that have no Latin spelling always gets the digest."""
    key = company_key(name)
    spelt = _TO_SPELL.sub(lambda found: _in_latin(found[0]), unicodedata.normalize("NFKD", key))
    words = re.findall(r"[a-z0-9]+", spelt[:_MOST_LETTERS])
    digest = hashlib.sha256(key.encode()).hexdigest()[:10]
    marked = "-".join([*(words or ["company"]), digest])
    is_whole = spelt.isascii() or all(each.isascii() for each in spelt if each.isalnum())
    return Slugs("-".join(words) if words and is_whole else marked, marked)


class Companies:
    """Gives each company of an import a slug. `learn` every row first."""

    def __init__(self, tenants: Mapping[str, Record], users: Mapping[str, Record]) -> None:
        self._tenants = tenants
        self._users = users
        self._slugs: dict[str, str] = {}
        self._claimed: dict[str, str] = {}
        """By slug, the name of the company that a row gives it to."""

    def learn(self, row: ImportRow) -> None:
        """Note a slug that the row spells out, or the tenant that its user has already.

        A name alone finds no tenant under another slug, since a buyer can sign up with any name.
        """
        key = company_key(row.tenant_name or "")
        if row.tenant:
            self._claimed[row.tenant] = self._claimed.get(row.tenant) or key
            self._slugs.setdefault(key, row.tenant)
        elif row.company and (user := self._users.get(row.email or "")) and user["tenant"]:
            slug = user["tenant"]
            if self._name_of(slug) == key or slug in slugs_for(row.company):
                self._slugs.setdefault(key, slug)

    def slug_of(self, name: str) -> str:
        key = company_key(name)
        if key not in self._slugs:
            plain, marked = slugs_for(name)
            is_plain = marked not in self._tenants and self._name_of(plain) in (None, key)
            self._slugs[key] = plain if is_plain else marked
            self._claimed[self._slugs[key]] = key
        return self._slugs[key]

    def _name_of(self, slug: str) -> str | None:
        """The name of whoever has the slug, or None if it is free."""
        if slug in self._tenants:
            return company_key(self._tenants[slug]["name"])
        return self._claimed.get(slug)


@cache
def _in_latin(letter: str) -> str:
    if unicodedata.combining(letter):
        return ""
    named = _LATIN.fullmatch(unicodedata.name(letter, ""))
    return named[1].lower() if named else _SPELLINGS.get(letter, letter)
