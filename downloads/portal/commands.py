"""Commands for a customer to paste. Every name in them is quoted for the shell."""

from shlex import join

from gateway.web.addresses import host_of
from registry.content.documents import IMAGE_CONFIGS

_HELM_CONFIG = "application/vnd.cncf.helm.config.v1+json"


def pull_command(base_url: str, repository: str, tag: str, kind: str | None) -> str:
    """With the client that suits what was pushed."""
    name, plain = (
        f"{host_of(base_url)}/{repository}",
        ["--plain-http"] * base_url.startswith("http:"),
    )
    if kind == _HELM_CONFIG:
        return join(["helm", "pull", *plain, f"oci://{name}", "--version", tag.replace("_", "+")])
    if kind is None or kind in IMAGE_CONFIGS:
        return join(["docker", "pull", f"{name}:{tag}"])
    return join(["oras", "pull", *plain, f"{name}:{tag}"])


def kind_name(kind: str | None) -> str:
    """What a customer calls a manifest of this artifact type."""
    if kind == _HELM_CONFIG:
        return "Helm chart"
    return "Image" if kind is None or kind in IMAGE_CONFIGS else "Artifact"


def curl_command(url: str, name: str) -> str:
    return join(["curl", "-fL", "-o", f"./{name}", url]) + ' -u "any:$CREDENTIAL"'


def link_commands(url: str, name: str) -> list[str]:
    """Run again, either resumes."""
    return [
        join(["curl", "-fL", "-C", "-", "-o", f"./{name}", url]),
        join(["wget", "-c", "-O", f"./{name}", url]),
    ]
