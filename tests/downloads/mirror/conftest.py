from tests.support.upstreams.fixtures import forge, registry, vendor  # noqa: F401
