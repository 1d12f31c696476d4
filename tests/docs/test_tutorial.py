"""The tutorial and the README's "Run it" work as printed, in one shell, with real clients.

What differs from a reader's run:

- The command that installs Tollport links to this installation. tests/test_install.py installs it.
- The server takes a free port in place of 5080, and the test waits until it listens.
- The reader's secrets are filled in: a customer's credential, and the key for Stripe.
- Stripe is the stand-in, by way of `TOLLPORT_STRIPE_API_BASE`. Docker has an engine of its own.
- What a reader does in a browser is done over HTTP.
"""

import asyncio
import re
import time
from contextlib import asynccontextmanager

from tests.clients.support.client import docker_config
from tests.docs.pages import CHECKOUT, blocks_of
from tests.docs.terminal import steps_of, terminal_in
from tests.support.local import client_session
from tests.support.processes import TOLLPORT
from tests.support.programs import free_port, is_listening, program, wait_until
from tests.support.site import Site
from tests.support.stripe import KEY, FakeStripe
from tests.support.visitor import PASSWORD, Visitor

TUTORIAL = "docs/tutorial.md"
INSTALL = "python3 -m venv ~/tollport && ~/tollport/bin/pip install -c constraints.txt ."


class Reader:
    def __init__(self, terminal, site, port):
        self.terminal, self.site, self._port = terminal, site, port
        self.printed = ""

    async def paste(self, steps):
        for commands, shown in steps:
            self.printed += await self.terminal.run(commands, shown)
            if "tollport serve" in commands:
                await asyncio.to_thread(wait_until, lambda: is_listening(self._port), "the server")

    async def opens_link(self, kind):
        """Opens a link that was printed, and chooses a password. Returns the signed-in browser."""
        browser = Visitor(self.site)
        [path] = re.findall(rf"{self.site.url}(/{kind}/\S+)", self.printed)
        await browser.open(path)
        (await browser.submit(path, password=PASSWORD)).expect(200)
        return browser


@asynccontextmanager
async def reader_in(home, **variables):
    program("curl")
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    # With these, the commands and the first link find the port as they would the default one.
    variables |= {"TOLLPORT_URL": url, "TOLLPORT_PUBLIC_URL": url}
    async with terminal_in(home, **variables) as terminal, client_session() as session:
        terminal.substitutions = {
            INSTALL: f"mkdir -p ~/tollport/bin && ln -s {TOLLPORT} ~/tollport/bin",
            "127.0.0.1:5080": f"127.0.0.1:{port}",
            "tollport serve": f"tollport serve --port {port}",
        }
        yield Reader(terminal, Site(session, url, ""), port)


async def makes_a_credential(browser):
    assert "Credentials" in (await browser.open("/")).text
    issued = await browser.submit("/credentials", name="laptop", actions="pull")
    return re.search(r"tpk_\S+", issued.text)[0]


async def subscribes(browser, stripe):
    billing = await browser.open("/billing")
    assert "Pro, yearly Subscribe" in billing.text
    offer = re.search(r'name="offer" value="(.*?)"', billing.body.decode())[1]
    (await browser.submit("/billing/checkout", offer=offer)).expect(200)
    [session] = stripe.sessions
    stripe.complete(session)


async def undo_the_payment(reader):
    """Unlink Acme from Stripe, so that the other way of paying starts where the first did."""
    secret = (await reader.terminal.run("echo $TOLLPORT_CREDENTIAL")).strip()
    site = Site(reader.site.session, reader.site.url, secret)
    await site.change("tenants/acme", stripe_customer_id=None)


async def test_the_tutorial_leads_to_a_pull_by_either_way_of_paying(dockerd, tmp_path):
    headings = dict.fromkeys(block.heading for block in blocks_of(TUTORIAL))
    start, publish, invite, try_to_pull, by_card, by_invoice, pull, stop = (
        steps_of(TUTORIAL, heading) for heading in headings
    )
    docker = {"DOCKER_HOST": dockerd, **docker_config(tmp_path)}
    async with (
        FakeStripe(time.time).running() as stripe,
        reader_in(tmp_path, TOLLPORT_STRIPE_API_BASE=stripe.url, **docker) as reader,
    ):
        await reader.paste(start)
        await reader.opens_link("welcome")
        await reader.paste(publish + invite)
        ann = await reader.opens_link("invitation")
        reader.terminal.substitutions |= {"tpk_…": await makes_a_credential(ann), "sk_test_…": KEY}
        await reader.paste(try_to_pull + by_card[:-1])
        await subscribes(ann, stripe)
        await reader.paste(by_card[-1:] + pull)

        await undo_the_payment(reader)
        await reader.paste(try_to_pull + by_invoice + pull)
        product = await ann.open("/products/pro")
        await reader.paste(stop)

    assert "The first release." in product.text
    assert "hello.txt" in product.text


async def test_the_readme_leads_to_a_customers_download(tmp_path):
    readme = (CHECKOUT / "README.md").read_text()
    (tmp_path / "README.md").write_text(readme)

    async with reader_in(tmp_path) as reader:
        await reader.paste(steps_of("README.md", "Run it"))
        await reader.opens_link("welcome")
        await reader.opens_link("invitation")

    # curl prints its progress in between.
    assert readme.splitlines()[2] in reader.printed
