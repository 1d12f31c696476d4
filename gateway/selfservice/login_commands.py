"""Commands that sign a client in with a credential. Every name is quoted for the shell."""

import base64
import json
from shlex import join

from gateway.web.addresses import host_of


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
