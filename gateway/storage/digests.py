"""Content digests: `sha256:…` and `sha512:…`."""

import hashlib
import re

ALGORITHMS = ("sha256", "sha512")
_DIGEST = re.compile(r"sha256:[0-9a-f]{64}|sha512:[0-9a-f]{128}")


def is_digest(text: str) -> bool:
    return _DIGEST.fullmatch(text) is not None


def algorithm_of(digest: str) -> str:
    return digest.partition(":")[0]


def digest_of(content: bytes, algorithm: str = "sha256") -> str:
    return f"{algorithm}:{hashlib.new(algorithm, content).hexdigest()}"


class Digester:
    """Hashes a stream. SHA-256 is always among the results, since `SHA256SUMS` needs it."""

    def __init__(self, algorithm: str) -> None:
        self.size = 0
        self._algorithm = algorithm
        self._hashes = {name: hashlib.new(name) for name in (algorithm, "sha256")}

    def update(self, block: bytes) -> None:
        self.size += len(block)
        for running in self._hashes.values():
            running.update(block)

    @property
    def digest(self) -> str:
        return f"{self._algorithm}:{self._hashes[self._algorithm].hexdigest()}"

    @property
    def sha256(self) -> str:
        return self._hashes["sha256"].hexdigest()
