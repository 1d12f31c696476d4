"""A limited customer copies what they may have into a registry of their own."""

import re
from pathlib import Path

from tests.clients.support.client import Client
from tests.clients.support.cosign import AS_A_REFERRER, UNDER_A_TAG, VERIFY
from tests.clients.support.distribution import distribution
from tests.clients.support.workshop import workshop_in
from tests.support.marks import only_on
from tests.support.releases import Vendor

MANUAL = Path(__file__).parents[2] / "docs/copying-out.md"
MARCH = "2024-03-01T00:00:00Z"


def commands_under(heading, **hosts):
    """The manual's commands, with the flags that plain HTTP needs."""
    script = re.search(rf"## {heading}\n.*?```sh\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1]
    for name, host in hosts.items():
        script = script.replace(f"{name}.example.com", host)
    script = script.replace(
        "skopeo sync", "skopeo sync --src-tls-verify=false --dest-tls-verify=false"
    )
    return script.replace("oras cp", "oras cp --from-plain-http --to-plain-http").replace(
        "oras repo tags", "oras repo tags --plain-http"
    )


@only_on("sqlite")
async def test_the_manuals_commands_copy_what_was_paid_for_with_its_signatures(
    site, clock, home, tmp_path
):
    vendor = await Vendor.of(site)
    with workshop_in(home) as workshop:
        workshop.login(site.host, site.admin.secret)
        name = f"{site.host}/pro"
        paid = {
            "1.0.0": workshop.release(name, "1.0.0", MARCH, UNDER_A_TAG),
            "1.1.0": workshop.release(name, "1.1.0", MARCH, AS_A_REFERRER),
        }
        workshop.release(name, "1.1.1", MARCH, UNDER_A_TAG)
        await vendor.yank("1.1.1")
        customer = await vendor.customer(updates_until=clock.after(hours=1), versions="<3")
        clock.advance(days=1)
        newer = workshop.release(name, "2.0.0", MARCH, UNDER_A_TAG)
        workshop.login(site.host, customer.user.secret)
        shell = Client("bash", home, **workshop.sign_ins)

        # Only oras follows referrers. The others copy the signatures that have tags.
        for tool, signed in [("oras", paid), ("skopeo", ["1.0.0"]), ("crane", ["1.0.0"])]:
            with distribution(tmp_path / tool) as own:
                shell("-ec", commands_under(f"With {tool}", get=site.host, registry=own))

                copy = f"{own}/vendor/pro"
                tags = [
                    tag
                    for tag in workshop.crane("ls", copy).split()
                    if "-" not in tag and tag != "build"
                ]
                assert sorted(tags) == ["1.0.0", "1.1.0", "latest"]
                for tag, digest in [*paid.items(), ("latest", paid["1.1.0"])]:
                    assert workshop.crane("digest", f"{copy}:{tag}").strip() == digest
                workshop.crane("validate", "--remote", f"{copy}:latest")
                workshop.crane.fails("manifest", f"{copy}@{newer}")
                for version in paid:
                    verify = workshop.cosign if version in signed else workshop.cosign.fails
                    verify(*VERIFY, f"{copy}:{version}")
                assert len(workshop.sboms(f"{copy}:1.0.0")) == (tool == "oras")

        with distribution(tmp_path / "inside") as own:
            shell("-ec", commands_under("Across an air gap", get=site.host, registry=own))
            workshop.cosign(*VERIFY, f"{own}/vendor/pro:1.1.0")
