"""Variables of the environment, as secret stores and container platforms set them."""


def in_files(folder, **contents):
    """`_FILE` variables for these settings. A name in capitals takes no prefix."""
    variables = {}
    for name, content in contents.items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        variable = name if name.isupper() else f"TOLLPORT_{name.upper()}"
        variables[f"{variable}_FILE"] = str(folder / name)
    return variables


def _links(name, host="127.0.0.1", protocol="tcp"):
    """What Kubernetes sets for a Service of this name, and Docker for a link."""
    prefix = name.upper().replace("-", "_")
    port = f"{prefix}_PORT_5080_{protocol.upper()}"
    return {
        f"{prefix}_PORT": f"{protocol}://{host}:5080",
        port: f"{protocol}://{host}:5080",
        f"{port}_ADDR": host,
        f"{port}_PORT": "5080",
        f"{port}_PROTO": protocol,
        f"{prefix}_SERVICE_HOST": host,
        f"{prefix}_SERVICE_PORT": "5080",
        f"{prefix}_SERVICE_PORT_HTTP": "5080",
        f"{prefix}_NAME": f"/web/{name}",
        f"{prefix}_ENV_TOLLPORT_DATA_DIR": "/data",
    }


INJECTED = (
    _links("tollport")
    | _links("tollport-metrics")
    | _links("tollport-database", host="[::1]")
    | _links("tollport-brand", protocol="udp")
)
