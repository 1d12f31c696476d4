"""Fuzzing the parsers written here: each gives a sound value or a 4xx, and nothing else."""

import asyncio
import base64
import json
from contextlib import contextmanager
from functools import partial
from urllib.parse import quote, urlencode

import pytest
from hypothesis import strategies as st

from gateway.access.windows import Channel, Release, Window, checked_range
from gateway.identity.credentials import NewCredential
from gateway.web.errors import ApiError
from gateway.web.forms import parse_form, read_form
from gateway.web.paging import PageQuery
from gateway.web.ranges import wanted_range
from registry.content.documents import OCI_IMAGE, OCI_INDEX, parse_manifest
from registry.content.names import is_name
from registry.routes.scopes import CATALOG, MAX_SCOPES, parse_scopes
from tests.faults.fuzzing import fuzz, spliced
from tests.support.local import Clock
from tests.support.site import Image, descriptor, digest

NUMBERS = ("0", "1", "7", "-1", "9" * 30, "9" * 5000, "\N{ARABIC-INDIC DIGIT THREE}")
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=3,
)


@pytest.fixture
def run(seed):
    return partial(fuzz, seed=seed, examples=200)


@contextmanager
def may_refuse():
    try:
        yield
    except ApiError as error:
        status = error.fault.status
    else:
        return
    assert 400 <= status < 500


def test_scopes(run):
    def check(values):
        with may_refuse():
            wanted = parse_scopes(values)
            assert len(wanted) <= MAX_SCOPES
            assert all((is_name(name) or name == CATALOG) and wanted[name] for name in wanted)

    words = spliced("repository:", "registry:catalog:*", "a", "a/b", ":pull", ",push", ":*", " ")
    run(check, st.lists(words | words.map("repository:{}:pull".format), max_size=3))


def test_range_headers(run):
    def check(example):
        first, last, size = example
        with may_refuse():
            wanted = wanted_range({"Range": f"bytes={first}-{last}"}, '"etag"', size)
            assert wanted is None or 0 <= wanted.start < wanted.stop <= size

    bound = st.sampled_from(["", *NUMBERS]) | spliced(*NUMBERS, "-", ",", " ")
    run(check, st.tuples(bound, bound, st.sampled_from([0, 1, 8, 2**40])))


def test_manifests(run):
    def check(example):
        sound, changes, content_type = example
        content = json.dumps(json.loads(sound.manifest) | changes).encode()
        with may_refuse():
            document, media_type = parse_manifest(content, content_type)
            assert media_type.startswith("application/")
            assert not (document.manifests and document.own_blobs)

    image = Image.of(b"layer")
    part = st.dictionaries(st.sampled_from([*descriptor(b""), "urls"]), JSON, max_size=1).map(
        lambda changes: descriptor(b"") | changes
    )
    fields = st.sampled_from([*json.loads(image.manifest), "manifests", "subject", "annotations"])
    changes = st.dictionaries(fields, JSON | part | st.lists(part, max_size=2), max_size=2)
    types = st.sampled_from(["", OCI_IMAGE, OCI_INDEX]) | spliced("application/", "text/html", ";")
    run(check, st.tuples(st.sampled_from([image, Image.index(image)]), changes, types))


def test_version_ranges(run):
    def check(text):
        try:
            spelling = checked_range(text)
        except ValueError:
            return
        assert checked_range(spelling) == spelling
        window = Window.of(versions=spelling)
        assert not window.covers(Release("latest", None, Channel.STABLE, Clock().now))

    version = st.lists(st.sampled_from([*NUMBERS, "*"]), min_size=1, max_size=3).map(".".join)
    operator = st.sampled_from([">=", "<", "==", "!=", "~=", "> v", "===", ""])
    clause = st.builds(str.__add__, operator, version) | spliced(">=", "1", ".", "*")
    run(check, st.lists(clause, min_size=1, max_size=3).map(",".join))


def test_cursors(run):
    def check(example):
        cursor, parts = example
        with may_refuse():
            key = PageQuery(cursor=cursor).after(parts)
            if key is not None:
                assert len(key) == parts
                _, again = PageQuery(limit=1).cut([key, key], list)
                assert PageQuery(cursor=again).after(parts) == key

    text = spliced("after/", "/", "a", "\0")
    encoded = (text | text.map("after/{}".format)).map(
        lambda text: base64.urlsafe_b64encode(text.encode()).decode()
    )
    run(check, st.tuples(encoded | st.text(), st.integers(1, 3)))


def test_forms(run):
    def check(body):
        with may_refuse():
            parsed = parse_form(NewCredential, read_form(body))
            assert parsed.name
            assert parsed.expires_at is None or parsed.expires_at.tzinfo

    values = spliced("pull", ",", "2030-01-01", "9999-12-31", "T00:00:00-14:00", "\r\n", *NUMBERS)
    fields = st.lists(st.tuples(st.sampled_from(list(NewCredential.model_fields)), values))
    forms = fields.map(lambda fields: urlencode([("name", "laptop"), *fields]).encode())
    run(check, forms | st.binary() | spliced("name=", "%ff", "%", "&").map(str.encode))


async def test_registry_paths(site, run):
    await site.stocked("pro", restricted=True)
    stranger, loop = await site.member(), asyncio.get_running_loop()

    async def check(method, path):
        assert (await site.admin.request(method, path)).status < 500
        assert 400 <= (await stranger.request(method, path)).status < 500

    def from_thread(example):
        method, name, route, last, key, value = example
        path = f"/v2/pro{quote(name)}/{route}/{quote(last)}".removesuffix("/")
        path += "/" * (route == "blobs/uploads" and not last) + "?" + urlencode({key: value})
        asyncio.run_coroutine_threadsafe(check(method, path), loop).result()

    words = ("/", "..", "\0", "1.0.0", "sha256:", digest(b"pro layer"), "/blobs", *NUMBERS)
    word = st.just("") | st.sampled_from(words) | spliced(*words[:-3])
    requests = st.tuples(
        st.sampled_from(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"]),
        st.just("") | word,
        st.sampled_from(["manifests", "blobs", "blobs/uploads", "tags/list", "referrers"]),
        word,
        st.sampled_from(["n", "last", "digest", "mount", "from", "tag", "artifactType"]),
        word,
    )
    await asyncio.to_thread(run, from_thread, requests, examples=120)
