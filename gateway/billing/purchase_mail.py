"""The mails to a buyer who walked in: a welcome, or a link with which to claim the purchase."""

from gateway.identity.browser.sign_in_links import add_link
from gateway.identity.link_mail import link_mail
from gateway.identity.users import user_with_email
from gateway.identity.welcome_mail import compose_welcome
from gateway.outbound.mail import Button, Details, Mail, MailKind
from gateway.runtime.context import Context


async def _compose_welcome(context: Context, user_id: str, details: Details) -> Mail | None:
    brand = context.instance.settings.brand_name
    lead = f"Thank you for buying from {brand}."
    return await compose_welcome(context, user_id, f"Your purchase from {brand}", lead)


async def _compose_claim(context: Context, customer: str, details: Details) -> Mail | None:
    settings, email = context.instance.settings, details["email"]
    async with context.change() as change:
        user = await user_with_email(context, change, email)
        if user is None or user["disabled"]:
            return None
        base_url = settings.public_url or ""
        link = await add_link(context, change, user, "claim", base_url, about=customer)
    brand = settings.brand_name
    paragraphs = [
        f"Somebody, probably you, has bought from {brand} and given the address {email}.",
        "That address has an account already. Sign in to add the purchase to it.",
    ]
    button = Button("Claim your purchase", link.url)
    return link_mail(email, f"Your purchase from {brand}", paragraphs, button, link.expires_at)


BUYER_WELCOME = MailKind("buyer_welcome", _compose_welcome, is_urgent=True)
CLAIM = MailKind("claim", _compose_claim, is_urgent=True)
