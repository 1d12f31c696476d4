"""Reading the URL of a repository, as people copy it from a browser or a `docker pull`."""

import re
from enum import StrEnum
from typing import NamedTuple

from yarl import URL

from gateway.outbound.client import web_address
from registry.content.names import is_name

DOCKER_HUB = "registry-1.docker.io"

_DOCKER_HUB_NAMES = {DOCKER_HUB, "docker.io", "index.docker.io", "hub.docker.com"}
_GITHUB_NAMES = {"github.com", "www.github.com", "api.github.com"}
_FORGE_NAME = re.compile(r"[\w.~-]+", re.ASCII)


class Kind(StrEnum):
    OCI = "oci"
    GITHUB = "github"
    FORGEJO = "forgejo"


class Location(NamedTuple):
    apis: tuple[URL, ...]
    """Where its API may be, the likeliest first. All are on one origin."""
    name: str
    """The repository's name there."""

    @property
    def origin(self) -> URL:
        return self.apis[0].origin()


def locate(kind: Kind, text: str) -> Location:
    """Where a repository's API is. A `ValueError` says what is wrong with the URL."""
    text = re.sub(r"^(oci|docker)://", "", text)
    url = web_address(text if "://" in text else f"https://{text}")
    if url is None:
        raise ValueError(
            "must be an http or https URL with a valid host and port, and no password in it"
        )
    if url.query_string or url.fragment:
        raise ValueError("must have no query and no fragment")
    parts = [part for part in url.path.split("/") if part]
    return _in_registry(url, parts) if kind is Kind.OCI else _on_forge(kind, url, parts)


def _in_registry(url: URL, parts: list[str]) -> Location:
    if url.host == "hub.docker.com":
        parts = parts[1:]
    if url.host in _DOCKER_HUB_NAMES:
        url = url.with_host(DOCKER_HUB)
        parts = ["library", *parts] if len(parts) == 1 else parts
    name = "/".join(parts)
    if not is_name(name):
        raise ValueError("must name a repository in lower case with no tag, like ghcr.io/acme/pro")
    return Location((url.origin() / "v2" / name,), name)


def _on_forge(kind: Kind, url: URL, parts: list[str]) -> Location:
    if len(parts) > 2 and parts[-1] == "releases" and parts[-3] != "repos":
        parts = parts[:-1]
    is_sound = all(_FORGE_NAME.fullmatch(part) and part.strip(".") for part in parts)
    if len(parts) < 2 or not is_sound or (url.host in _GITHUB_NAMES and len(parts) > 3):
        raise ValueError(f"must name a repository, like https://{url.host}/acme/pro")
    name = "/".join(parts[-2:]).removesuffix(".git")
    base = url.origin().joinpath(*parts[:-2])
    if base.name == "repos" and url.host not in _GITHUB_NAMES:
        return Location((base / name,), name)
    if kind is Kind.FORGEJO:
        roots = [base / "api/v1"]
    elif url.host in _GITHUB_NAMES:
        roots = [URL("https://api.github.com")]
    else:
        # GitHub Enterprise Server has its API under a path, and Enterprise Cloud on a host.
        roots = [base / "api/v3", base]
    return Location(tuple(root / "repos" / name for root in roots), name)
