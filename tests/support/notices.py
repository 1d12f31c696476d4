"""Driving notices. The site needs a `mailbox`."""

from tests.support.mail import run_jobs
from tests.support.site import Image

_QUEUEING = (
    *("announce-endings", "warn-of-expiring-credentials"),
    *("broadcast-new-versions", "continue-broadcasts"),
)


async def queue_after(site, **span):
    """Let time pass, and have the jobs queue what is due without sending it."""
    site.clock.advance(**span)
    await run_jobs(site, *_QUEUEING)


async def send(site):
    """Send what is queued, and leave it in the mailbox."""
    site.clock.advance(seconds=10)
    await run_jobs(site, "send-mail")


async def told(site):
    """Send what is queued. Returns each mail's recipient and subject."""
    await send(site)
    return site.mailbox.take()


async def told_after(site, **span):
    await queue_after(site, **span)
    return await told(site)


async def mail_after(site, **span):
    """The one mail that is sent once this time has passed."""
    await queue_after(site, **span)
    await send(site)
    [(_, message)] = site.mailbox.messages
    site.mailbox.take()
    return message


def unsubscribe_path(message):
    return message["List-Unsubscribe"].removeprefix("<http://get.example.com").removesuffix(">")


async def follower(site, *channels, slug="pro", user=None):
    user = user or await site.manager(role="member")
    body = {"channels": channels} if channels else {}
    (await user.put(f"/v1/products/{slug}/follow", body)).expect(200)
    return user


async def push(site, *tags, slug="pro"):
    for tag in tags:
        await site.admin.push(slug, tag, Image.of(tag.encode()))


async def yank(site, version="1.0.0", slug="pro", **body):
    path = f"/v1/admin/products/{slug}/releases/{version}/yank"
    body = {"reason": "It loses data.", "notify": True} | body
    return (await site.admin.put(path, body)).expect(200).json
