"""The comparison of answers notices what it should, and corrections are held to account."""

import pytest

from tests.released.answers import Correction, wrong_answers, wrong_corrections

A, B, C = ({"id": name} for name in "abc")
TAGS = ("lapsed", "/v2/pro/tags/list")


def wrong(recorded, found, path="/v1/access"):
    asked = ("somebody", path)
    return wrong_answers({asked: {"json": recorded}}, {asked: {"json": found}}, {})


def test_fields_may_be_added():
    assert wrong({"items": [A]}, {"items": [A | {"new": 1}], "total": 1}) == []


@pytest.mark.parametrize(
    ("recorded", "found"),
    [
        ({"items": [A]}, {"items": [A, B]}),
        ({"items": []}, {"items": [A]}),
        ({"items": [A, B]}, {"items": [A]}),
        ({"items": [A, B]}, {"items": [B, A]}),
        ({"items": [A]}, {"items": None}),
        ({"next": None}, {}),
        ({"member": True}, {"member": 1}),
        ({"values": {}}, {"values": {"seats": 5}}),
    ],
)
def test_anything_else_is_wrong(recorded, found):
    assert wrong(recorded, found)


@pytest.mark.parametrize("name", ["audit?limit=1000", "usage", "credentials"])
def test_a_list_that_asking_adds_to_may_grow_and_no_more(name):
    path, recorded = f"/v1/admin/{name}", {"items": [A, B]}
    assert not wrong(recorded, {"items": [C, A, C, B]}, path)
    assert wrong(recorded, {"items": [B, A]}, path)
    assert wrong(recorded, {"items": [C, A]}, path)
    assert wrong(
        {"items": [{"actions": ["pull"]}]}, {"items": [{"actions": ["pull", "push"]}]}, path
    )


@pytest.mark.parametrize("path", ["/v1/tenant/credentials", "/v1/admin/grants"])
def test_no_other_list_may_grow(path):
    assert wrong({"items": [A]}, {"items": [A, B]}, path)


def tags(*names):
    return {"status": 200, "json": {"tags": list(names)}}


@pytest.mark.parametrize(
    ("found", "correction", "fault"),
    [
        (tags("1"), tags("1"), None),
        (tags("1"), None, "answer.json.tags has 1 items, not 2: ['1']"),
        (tags("1"), tags("2"), "answer.json.tags[0] is '1', not '2'"),
        (tags("1", "2"), tags("1", "2"), "needs no correction"),
        (tags("1", "2"), tags("1"), "needs no correction"),
        (tags("1"), {"status": 200}, f"its correction must give just status, json: {tags('1')}"),
    ],
)
def test_a_correction_replaces_an_answer_that_changed(found, correction, fault):
    corrected = {TAGS: Correction(correction, "2 was not paid for")} if correction else {}

    faults = wrong_answers({TAGS: tags("1", "2")}, {TAGS: found}, corrected)

    assert faults == ([f"lapsed, GET /v2/pro/tags/list: {fault}"] if fault else [])


def test_a_correction_names_a_recorded_request_and_a_reason():
    sound, unexplained = Correction(tags(), "Not paid for"), Correction(tags(), "")
    assert wrong_corrections({TAGS: sound}, {TAGS}) == []
    assert wrong_corrections({TAGS: sound}, {("owner", TAGS[1])}) == [f"{TAGS} was never recorded"]
    assert wrong_corrections({TAGS: unexplained}, {TAGS}) == [f"{TAGS} has no reason"]
