"""Cheap password hashes for instances in the test's own process."""

from argon2 import PasswordHasher

HASHER = "gateway.identity.browser.passwords.PasswordHasher"


def hash_cheaply(patch):
    """New hashes get argon2's lowest cost while the `MonkeyPatch` lasts. Old ones keep theirs."""
    patch.setattr(HASHER, lambda **_: PasswordHasher(time_cost=1, memory_cost=8, parallelism=1))
