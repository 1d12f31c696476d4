import json

import pytest

from tests.clients.support.client import docker_config
from tests.clients.support.content import IMAGE, publish_image
from tests.clients.support.cosign import AS_A_REFERRER, SIGN, UNDER_A_TAG, VERIFY, offline_cosign
from tests.clients.support.denials import Denial, denials
from tests.support.marks import only_on


@pytest.fixture
def cosign(home):
    with offline_cosign(home, docker_config(home)) as client:
        yield client


@only_on("sqlite")
@pytest.mark.parametrize(
    ("layout", "referrers", "more_tags"),
    [
        (AS_A_REFERRER, 1, []),
        (UNDER_A_TAG, 0, [IMAGE.digest.replace(":", "-") + ".sig"]),
    ],
    ids=["as-a-referrer", "under-a-tag"],
)
async def test_a_signature_follows_the_images_grant_and_is_no_release(
    cosign, site, layout, referrers, more_tags
):
    image = await publish_image(site, "pro")
    pinned = f"{site.host}/pro@{IMAGE.digest}"
    customer, outsider = await site.member("pro"), await site.member()

    cosign.login(site, customer)
    assert "DENIED" in cosign.fails(*SIGN, layout, pinned)
    assert "no signatures found" in cosign.fails(*VERIFY, image)

    cosign.login(site, await site.member("pro", role="publisher"))
    cosign(*SIGN, layout, pinned)

    cosign.login(site, customer)
    [verified] = json.loads(cosign(*VERIFY, image))
    assert verified["critical"]["image"]["docker-manifest-digest"] == IMAGE.digest
    index = (await customer.get(f"/v2/pro/referrers/{IMAGE.digest}")).json
    assert len(index["manifests"]) == referrers
    assert (await customer.get("/v2/pro/tags/list")).json["tags"] == ["1.0.0", *more_tags]
    assert await customer.items("/v1/products/pro/downloads") == []

    cosign.login(site, outsider)
    assert "not available to you" in cosign.fails(*VERIFY, image)
    assert set(await denials(site, "cosign/")) == {
        Denial(customer.id, "pro", "registry", "out_of_scope"),
        Denial(outsider.id, "pro", "token", "not_entitled"),
    }
