"""Commands for a customer to paste. Every name in them is quoted for the shell."""

import base64
import json
from shlex import join

from registry.documents import IMAGE_CONFIGS

_HELM_CONFIG = "application/vnd.cncf.helm.config.v1+json"


def host_of(base_url: str) -> str:
    return base_url.partition("://")[2]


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


def curl_command(url: str, name: str) -> str:
    return join(["curl", "-fL", "-o", f"./{name}", url]) + ' -u "any:$CREDENTIAL"'


def link_commands(url: str, name: str) -> list[str]:
    """Run again, either resumes."""
    return [
        join(["curl", "-fL", "-C", "-", "-o", f"./{name}", url]),
        join(["wget", "-c", "-O", f"./{name}", url]),
    ]


def login_commands(base_url: str, secret: str) -> dict[str, str]:
    host, plain = host_of(base_url), ["--plain-http"] * base_url.startswith("http:")
    logins = {
        "Docker": ["docker", "login"],
        "ORAS": ["oras", "login", *plain],
        "Helm": ["helm", "registry", "login", *plain],
    }
    return {
        name: f"{join(['echo', secret])} | {join([*start, host, '-u', 'any', '--password-stdin'])}"
        for name, start in logins.items()
    }


def pull_secret(base_url: str, secret: str) -> str:
    """A Kubernetes Secret, for a pod's `imagePullSecrets`."""
    login = {"auth": base64.b64encode(f"any:{secret}".encode()).decode()}
    config = base64.b64encode(json.dumps({"auths": {host_of(base_url): login}}).encode()).decode()
    lines = ["apiVersion: v1", "kind: Secret", "metadata:", "  name: registry-credential"]
    return "\n".join(
        [*lines, "type: kubernetes.io/dockerconfigjson", "data:", f"  .dockerconfigjson: {config}"]
    )
