"""Private container engines, which share no data and no socket with the machine's own."""

import os
import socket
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.daemon import daemon
from tests.support.programs import program

_CONTAINERD_CONFIG = """
version = 2
root = "{folder}/root"
state = "{folder}/state"
disabled_plugins = ["io.containerd.grpc.v1.cri", "io.containerd.internal.v1.opt"]

[grpc]
address = "{address}"
"""

_PODMAN_CONFIG = """
[engine]
cgroup_manager = "cgroupfs"
events_logger = "none"
lock_type = "file"
tmp_dir = "{folder}/tmp"

[network]
network_config_dir = "{folder}/networks"
"""

_PODMAN_STORAGE = """
[storage]
driver = "vfs"
graphroot = "{folder}/root"
runroot = "{folder}/run"
"""


@contextmanager
def private_podman():
    """Yields the variables that give podman a store of its own. It has no daemon."""
    _root_program("podman")
    with _short_folder() as folder:
        config, storage = folder / "containers.conf", folder / "storage.conf"
        config.write_text(_PODMAN_CONFIG.format(folder=folder))
        storage.write_text(_PODMAN_STORAGE.format(folder=folder))
        yield {"CONTAINERS_CONF": config, "CONTAINERS_STORAGE_CONF": storage}


@contextmanager
def private_containerd():
    """Yields the path of its socket."""
    path = _root_program("containerd")
    with _short_folder() as folder:
        address, config = folder / "containerd.sock", folder / "config.toml"
        config.write_text(_CONTAINERD_CONFIG.format(folder=folder, address=address))
        with daemon([path, "--config", config], folder / "log", address.exists):
            yield address


@contextmanager
def private_dockerd():
    """Yields its address, for DOCKER_HOST. Its containers have no network."""
    path = _root_program("dockerd")
    if "docker0" in dict(socket.if_nameindex()).values():
        pytest.skip("a dockerd without a bridge would delete this machine's docker0")
    # Left to itself, dockerd would join the machine's containerd if one is running.
    with private_containerd() as containerd, _short_folder() as folder:
        address = f"unix://{folder}/docker.sock"
        (folder / "daemon.json").write_text("{}")
        command = [
            path,
            f"--host={address}",
            f"--containerd={containerd}",
            f"--config-file={folder}/daemon.json",
            f"--data-root={folder}/data",
            f"--exec-root={folder}/exec",
            f"--pidfile={folder}/pid",
            "--storage-driver=vfs",  # The one that works on any file system.
            "--bridge=none",
            "--iptables=false",
            "--ip-forward=false",
            "--ip-masq=false",
        ]
        docker = Client("docker", folder, DOCKER_HOST=address, **docker_config(folder))
        with daemon(command, folder / "log", lambda: docker.run("version").returncode == 0):
            yield address


def _root_program(name):
    path = program(name)
    if os.geteuid() != 0:
        pytest.skip(f"{name} needs root")
    return path


@contextmanager
def _short_folder():
    """Under pytest's own folders a socket's path would pass the limit of about 100 bytes."""
    with TemporaryDirectory(prefix="tollport-") as folder:
        yield Path(folder)
