"""An instance through which a request can read, and can neither change nor hand out anything."""

from typing import Any, cast

from gateway.access.model import Reason
from gateway.runtime.denied import Cause, Denied
from gateway.runtime.instance import Instance
from gateway.storage.write_behind import WriteBehind
from gateway.web.errors import ApiError, Fault

# Allow-lists, so that whatever an instance or a database gains later is refused too.
_OF_AN_INSTANCE = frozenset(
    {"settings", "clock", "policies", "declared", "cache", "denials", "metrics", "flush_counters"}
)
_OF_A_DATABASE = frozenset(
    {"rows", "first", "scalar", "scalars", "snapshot", "open_change", "driver"}
)


def refused_while_viewing() -> Denied:
    advice = (
        "You are viewing the portal as a customer, so nothing can be changed or downloaded, and "
        "their password and sign-in are not shown. Stop viewing to act as yourself."
    )
    return Denied(Reason.OUT_OF_SCOPE, ApiError(Fault.FORBIDDEN, advice), cause=Cause.OTHER)


def read_only(instance: Instance) -> Instance:
    return cast(Instance, _ReadOnlyInstance(instance))


class _Narrowed:
    """Some attributes of an object. To ask for any other refuses the request."""

    def __init__(self, whole: object, allowed: frozenset[str]) -> None:
        self._whole = whole
        self._allowed = allowed

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._allowed:
            raise refused_while_viewing()
        return getattr(self._whole, name)


class _ReadOnlyInstance(_Narrowed):
    def __init__(self, instance: Instance) -> None:
        super().__init__(instance, _OF_AN_INSTANCE)
        self.db = _Narrowed(instance.db, _OF_A_DATABASE)

    def service(self, kind: Any) -> object:
        """Counters count nothing. Other services sign, send or call out, so they are refused."""
        if isinstance(kind, type) and issubclass(kind, WriteBehind):
            return _IdleCounter()
        raise refused_while_viewing()


class _IdleCounter:
    def __getattr__(self, name: str) -> Any:
        return lambda *values, **named: None
