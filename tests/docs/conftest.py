from tests.clients.conftest import dockerd

__all__ = ["dockerd"]
