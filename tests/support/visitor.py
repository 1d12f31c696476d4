"""A browser without a browser: cookies, redirects and forms over plain HTTP."""

import html
import re
from http.cookies import SimpleCookie

from tests.support.site import Caller

PASSWORD = "correct horse battery"


class Visitor(Caller):
    def __init__(self, site, authorization=None, **facts):
        super().__init__(site, authorization, **facts)
        self.cookies, self.csrf, self.headers = {}, "", {}

    async def request(self, method, path, json=None, *, headers=None, **options):
        jar = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        sent = {"Cookie": jar, **self.headers, **(headers or {})}
        answer = await Caller.request(self, method, path, json, headers=sent, **options)
        for header in answer.headers.getall("Set-Cookie", ()):
            for name, morsel in SimpleCookie(header).items():
                self.cookies[name] = morsel.value
        if found := re.search(rb'name="csrf" value="(\w+)"', answer.body):
            self.csrf = found[1].decode()
        return answer

    async def open(self, path):
        """Follow redirects. The answer also has the `path` where they ended, and its `text`."""
        return await self._follow(
            await self.request("GET", path, headers={"Accept": "text/html"}), path
        )

    async def submit(self, path, fields=(), **more):
        data = [
            ("csrf", self.csrf),
            *(fields.items() if isinstance(fields, dict) else fields),
            *more.items(),
        ]
        answer = await self.request("POST", path, data=data, headers={"Accept": "text/html"})
        return await self._follow(answer, path)

    async def sign_in(self, email, password=PASSWORD, start="/sign-in"):
        return await self.submit((await self.open(start)).path, email=email, password=password)

    async def _follow(self, answer, path):
        if answer.status == 303:
            return await self.open(answer.headers["Location"])
        answer.path = path
        answer.text = " ".join(html.unescape(re.sub(r"<[^>]+>", " ", answer.body.decode())).split())
        return answer


async def link_path(site, email, purpose="password"):
    url = (await site.create(f"users/{email}/sign-in-link", purpose=purpose))["url"]
    return "/" + url.split("/", 3)[3]


async def signed_in(site, user, password=None):
    """The same user with a session too. With a password, that is set on the way."""
    visitor = Visitor(site, **{name: value for name, value in vars(user).items() if name != "site"})
    path = await link_path(
        site, getattr(user, "email", "admin@example.com"), "password" if password else "sign-in"
    )
    await visitor.open(path)
    (await visitor.submit(path, {"password": password} if password else {})).expect(200)
    return visitor
