"""Ed25519 keys, and signing with them. `cryptography` is large, so it is imported when needed."""

from base64 import b64encode, urlsafe_b64decode, urlsafe_b64encode
from dataclasses import dataclass, field

from gateway.entitlements.licenses.claims import ALGORITHM, TOKEN_TYPE, Claims

# What comes before the key in every Ed25519 SubjectPublicKeyInfo (RFC 8410).
_KEY_INFO = bytes.fromhex("302a300506032b6570032100")


@dataclass(frozen=True)
class SigningKey:
    id: str
    private_key: str = field(repr=False)

    def sign(self, claims: Claims) -> str:
        """The licence's text."""
        from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
        from jwt import PyJWS

        key = Ed25519PrivateKey.from_private_bytes(_decoded(self.private_key))
        return PyJWS().encode(claims.payload(), key, ALGORITHM, {"typ": TOKEN_TYPE, "kid": self.id})


def new_key_pair() -> tuple[str, str]:
    """A public key and its private key, each in base64url."""
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

    key = Ed25519PrivateKey.generate()
    return _encoded(key.public_key().public_bytes_raw()), _encoded(key.private_bytes_raw())


def as_pem(public_key: str) -> str:
    body = b64encode(_KEY_INFO + _decoded(public_key)).decode()
    return f"-----BEGIN PUBLIC KEY-----\n{body}\n-----END PUBLIC KEY-----\n"


def _encoded(raw: bytes) -> str:
    return urlsafe_b64encode(raw).decode().rstrip("=")


def _decoded(key: str) -> bytes:
    return urlsafe_b64decode(key + "=")
