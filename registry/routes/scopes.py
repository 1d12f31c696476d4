"""Reading the `scope` parameters of a token request."""

from collections.abc import Iterable

from gateway.access.model import Action
from gateway.web.errors import ApiError, Fault
from registry.content.names import BAD_NAME, is_name

MAX_SCOPES = 32
CATALOG_SCOPE = "registry:catalog:*"
# How a token names the catalog. No repository can be called this.
CATALOG = "_catalog"

_ACTIONS = {
    "pull": {Action.PULL},
    "push": {Action.PUSH},
    "delete": {Action.DELETE},
    "*": {Action.PULL, Action.PUSH, Action.DELETE},
}


def parse_scopes(values: Iterable[str]) -> dict[str, set[Action]]:
    """Each resource asked for, in order, with its actions merged.

    A malformed scope is passed over if there is a sound one, since a client that fails to get a
    token for a mount's source abandons the whole push.
    """
    scopes = [scope for value in values for scope in value.split()]
    wanted: dict[str, set[Action]] = {}
    for scope in scopes:
        kind, _, rest = scope.partition(":")
        name, _, verbs = rest.rpartition(":")
        if scope == CATALOG_SCOPE:
            wanted[CATALOG] = {Action.PULL}
        elif kind.partition("(")[0] == "repository" and is_name(name):
            actions = {action for verb in verbs.split(",") for action in _ACTIONS.get(verb, ())}
            wanted.setdefault(name, set()).update(actions or {Action.PULL})
    if len(wanted) > MAX_SCOPES:
        raise ApiError(Fault.MALFORMED, f"A token takes at most {MAX_SCOPES} scopes.")
    if scopes and not wanted:
        raise ApiError(Fault.NAME_INVALID, f"A scope is repository:NAME:ACTIONS. {BAD_NAME}")
    return wanted
