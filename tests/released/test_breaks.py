"""The comparison of surfaces, tried on real routes, commands, settings and classes."""

from dataclasses import field, make_dataclass
from typing import Annotated, Literal

import pytest
import typer
from pydantic import ConfigDict, create_model

import gateway.api
from gateway.api import Plugin, Public, Routes
from gateway.settings import Settings
from tests.released.api_facts import api_facts
from tests.released.breaks import breaks
from tests.released.surface import command_facts, route_facts, setting_facts

REQUIRED, OPTIONAL = (str, ...), (str, "")
GONE, DEMANDED = ": is gone", ": is newly required"
A_OR_B, ONLY_A = (Literal["a", "b"], "a"), (Literal["a"], "a")


def model(**fields):
    return create_model(f"Model{len(fields)}", **fields)


def inner(**fields):
    """An optional field that holds an object."""
    return create_model("Inner", **fields) | None, None


@pytest.fixture
def with_route(monkeypatch):
    """The facts about routes, given one whose handler has these annotations."""

    def facts(path="/x", status=201, **annotations):
        async def handler(call):
            pass

        handler.__annotations__ = annotations
        routes, core = Routes("test"), Routes("core")
        core.get("/healthz", Public())(lambda call: None)
        routes.post(path, Public(), status=status)(handler)
        monkeypatch.setattr("tests.released.surface.installed_plugins", list)
        plugin = Plugin(name="test", routes=[core, routes])
        monkeypatch.setattr("tests.released.surface.CORE", plugin)
        return dict(route_facts())

    return facts


def test_routes(with_route):
    old, other = with_route("/v2/{name}"), with_route("/y", body=model(a=REQUIRED))
    assert breaks(old, old | other) == []
    assert breaks(old, with_route("/v2/{renamed}")) == []
    assert breaks(old, other) == [f"route POST /v2/{{name}}{GONE}"]
    assert breaks(with_route(), with_route(status=200)) == [
        "route POST /x: lost status=201 (now status=200)"
    ]
    assert breaks(with_route(), with_route(body=model())) == [f"route POST /x body{DEMANDED}"]


INPUTS = [
    ({"a": REQUIRED}, {"a": OPTIONAL, "b": OPTIONAL}, None),
    ({"a": ONLY_A}, {"a": A_OR_B}, None),
    ({"a": A_OR_B}, {"a": OPTIONAL}, None),
    ({"a": OPTIONAL, "b": OPTIONAL}, {"b": OPTIONAL}, f"a{GONE}"),
    ({"a": OPTIONAL}, {"a": REQUIRED}, f"a{DEMANDED}"),
    ({"a": OPTIONAL}, {"a": OPTIONAL, "b": REQUIRED}, f"b{DEMANDED}"),
    ({"a": A_OR_B}, {"a": ONLY_A}, 'a: lost "b" (now "a")'),
]
NESTED = [
    ({}, {"a": inner(b=REQUIRED)}, None),
    ({"a": OPTIONAL}, {"a": (str | inner(b=REQUIRED)[0], "")}, None),
    ({"a": inner()}, {"a": inner(b=REQUIRED)}, f"a b{DEMANDED}"),
    ({"a": inner(b=OPTIONAL)}, {"a": inner()}, f"a b{GONE}"),
    ({"a": (str | None, "")}, {"a": OPTIONAL}, "a: lost null (now string)"),
]


@pytest.mark.parametrize(("old", "new", "broken"), INPUTS + NESTED)
def test_request_fields(with_route, old, new, broken):
    found = breaks(with_route(body=model(**old)), with_route(body=model(**new)))
    assert found == ([f"route POST /x body {broken}"] if broken else [])


@pytest.mark.parametrize(("old", "new", "broken"), INPUTS)
def test_query_parameters(with_route, old, new, broken):
    found = breaks(with_route(query=model(**old)), with_route(query=model(**new)))
    assert found == ([f"route POST /x ?{broken}"] if broken else [])


def named_and_open():
    """A map of strings that also names one of its keys."""
    config = ConfigDict(json_schema_extra={"additionalProperties": {"type": "string"}})
    return create_model("Named", __config__=config, b=REQUIRED)


@pytest.mark.parametrize(
    ("old", "new", "broken"),
    [
        ({"a": OPTIONAL}, {"a": REQUIRED, "b": REQUIRED}, None),
        ({"a": ONLY_A}, {"a": A_OR_B}, None),
        ({"a": (str | None, ...)}, {"a": REQUIRED}, None),
        ({"a": (dict[str, str], ...)}, {"a": (named_and_open(), ...)}, None),
        ({"a": OPTIONAL}, {}, f"a{GONE}"),
        ({"a": (list[model(b=OPTIONAL)], [])}, {"a": (list[model()], [])}, f"a [] b{GONE}"),
        ({"a": REQUIRED}, {"a": OPTIONAL}, "a: may now be absent"),
        ({"a": REQUIRED}, {"a": (str | None, ...)}, "a: may now be null"),
        ({"a": (int, ...)}, {"a": REQUIRED}, "a: may now be string"),
        ({"a": A_OR_B}, {"a": ONLY_A}, 'a: is never "b" now'),
    ],
)
def test_answer_fields(with_route, old, new, broken):
    before, after = (with_route(**{"return": model(**fields)}) for fields in (old, new))
    assert breaks(before, after) == ([f"route POST /x answer {broken}"] if broken else [])


@pytest.mark.parametrize(("old", "new", "broken"), INPUTS)
def test_settings(monkeypatch, old, new, broken):
    def facts(fields):
        changed = create_model("Changed", __base__=Settings, **fields)
        monkeypatch.setattr("gateway.settings.Settings", changed)
        return dict(setting_facts())

    expected = [f"setting TOLLPORT_{broken[0].upper()}{broken[1:]}"] if broken else []
    assert breaks(facts(old), facts(new)) == expected


def option(*spellings, **more):
    return Annotated[str, typer.Option(*spellings, **more)]


Demanded, Aliased, FromEnvironment = option("--a"), option("--a", "-a"), option(envvar="A")


def bare(): ...
def optional(a: str = ""): ...
def demanded(a: Demanded): ...
def aliased(a: Aliased): ...
def from_environment(a: FromEnvironment = ""): ...
def a_or_b(a: Literal["a", "b"] = "a"): ...
def only_a(a: Literal["a"] = "a"): ...
def ordered(a: str, b: str): ...
def swapped(b: str, a: str): ...


@pytest.mark.parametrize(
    ("old", "new", "broken"),
    [
        (bare, optional, []),
        (demanded, aliased, []),
        (optional, bare, [f"--a{GONE}"]),
        (aliased, demanded, [f"-a{GONE}", "--a: lost also=-a (now any required)"]),
        (optional, demanded, [f"--a{DEMANDED}"]),
        (bare, demanded, [f"--a{DEMANDED}"]),
        (bare, ordered, [f"<1>{DEMANDED}", f"<2>{DEMANDED}"]),
        (from_environment, optional, ["--a: lost env=A (now any)"]),
        (a_or_b, only_a, ['--a: lost "b" (now "a")']),
        (
            ordered,
            swapped,
            [
                "<1>: lost name=a (now any name=b required)",
                "<2>: lost name=b (now any name=a required)",
            ],
        ),
    ],
)
def test_flags(monkeypatch, old, new, broken):
    def facts(function):
        commands = typer.Typer()
        commands.command("x")(function)
        monkeypatch.setattr("gateway.local_commands.commands", commands)
        monkeypatch.setattr("gateway.local_commands.installed_plugins", list)
        return dict(command_facts())

    assert breaks(facts(old), facts(new)) == sorted(f"command tollport x {b}" for b in broken)


def holder(**members):
    return type("Holder", (), members)


def sets_a(self):
    self.a = 1


async def awaited(): ...


@pytest.mark.parametrize(
    ("old", "new", "broken"),
    [
        (holder(), holder(a=1, b=lambda self, needed: 0), None),
        (holder(__init__=sets_a), holder(a=property(bare)), None),
        (holder(_a=1), holder(), None),
        (holder(a=lambda self: 0), holder(), f" a{GONE}"),
        (holder(__init__=sets_a), holder(), f" a{GONE}"),
        (holder(__annotations__={"a": int}), holder(), f" a{GONE}"),
        (holder(a=1), holder(a=lambda self: 0), " a: lost attribute (now function)"),
        (lambda a: 0, lambda a=1, b=2: 0, None),
        (lambda a, b=1: 0, lambda a: 0, f" (b){GONE}"),
        (lambda a=1: 0, lambda a: 0, f" (a){DEMANDED}"),
        (lambda: 0, lambda *, a: 0, f" (a){DEMANDED}"),
        (lambda a=1: 0, lambda b=1, a=1: 0, " (a): lost position=1 (now keyword position=2)"),
        (bare, awaited, ": lost function (now async-function)"),
        (holder(), make_dataclass("Holder", [("a", int, field(default=1))]), None),
        (holder(), make_dataclass("Holder", ["a"]), f" (a){DEMANDED}"),
        (model(), model(a=REQUIRED), f" (a){DEMANDED}"),
    ],
)
def test_members_and_parameters(monkeypatch, old, new, broken):
    def facts(value):
        monkeypatch.setattr(gateway.api, "__all__", ["X"])
        monkeypatch.setattr(gateway.api, "X", value, raising=False)
        return dict(api_facts())

    assert breaks(facts(old), facts(new)) == ([f"api X{broken}"] if broken else [])


def test_a_model_has_the_same_facts_before_and_after_its_first_use(monkeypatch):
    deferred = create_model("Deferred", __base__=gateway.api.Input, a=REQUIRED)
    monkeypatch.setattr(gateway.api, "PageQuery", deferred)
    before = dict(api_facts())

    deferred(a="")

    assert dict(api_facts()) == before


def test_every_break_is_listed_once(monkeypatch):
    before = dict(api_facts())
    monkeypatch.setattr(gateway.api, "__all__", set(gateway.api.__all__) - {"Job"})
    monkeypatch.delattr(gateway.api.Editor, "delete")

    assert breaks(before, dict(api_facts())) == [f"api Editor delete{GONE}", f"api Job{GONE}"]
