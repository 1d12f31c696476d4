"""Stand-ins for a private repository on GitHub and on Forgejo, as their API documents have it."""

import itertools
import json

from aiohttp import web

from tests.support.site import digest
from tests.support.upstreams.stand_in import LOGIN_PAGE, StandIn

TOKEN = "forge-t0ken"


class FakeForge(StandIn):
    def __init__(self, kind):
        super().__init__()
        self.kind, self.releases, self.contents = kind, [], {}
        self.page_size = 2
        self._api = "/api/v3" if kind == "github" else "/api/v1"
        self._ids = itertools.count(1)

    @property
    def settings(self):
        return {"kind": self.kind, "url": f"{self.url}/acme/pro", "secret": TOKEN}

    def publish(self, tag, published_at, files=None, **fields):
        """By default its one file, `app`, holds the tag."""
        release = {
            "tag_name": tag,
            "body": None,
            "draft": False,
            "prerelease": False,
            # The date of its commit, which says nothing of the release.
            "created_at": "2015-01-01T00:00:00Z",
            "published_at": published_at,
            "assets": [],
        } | fields
        self.releases.insert(0, release)
        for name, content in ({"app": tag.encode()} if files is None else files).items():
            self.attach(release, name, content)
        return release

    def attach(self, release, name, content, **fields):
        """Add an asset, in place of any with that name."""
        id_ = next(self._ids)
        self.contents[str(id_)] = content
        asset = {"id": id_, "name": name, "size": len(content)}
        asset["browser_download_url"] = f"{self.url}/acme/pro/releases/download/{id_}"
        if self.kind == "github":
            asset |= {"state": "uploaded", "digest": digest(content)}
        others = [each for each in release["assets"] if each["name"] != name]
        release["assets"] = [*others, asset | fields]
        return release["assets"][-1]

    def path_of(self, asset):
        return f"/releases/{'assets' if self.kind == 'github' else 'download'}/{asset['id']}"

    def stored(self, name):
        return self.contents[name]

    async def answer(self, request):
        scheme = "Bearer" if self.kind == "github" else "token"
        is_let_in = request.headers.get("Authorization") == f"{scheme} {TOKEN}"
        path, _, id_ = request.path.rpartition("/")
        if request.path == "/user/login":
            return web.Response(text=LOGIN_PAGE, content_type="text/html")
        if self.kind == "forgejo" and path == "/acme/pro/releases/download":
            if not is_let_in:
                return web.Response(status=303, headers={"Location": "/user/login"})
            return web.Response(body=self.contents[id_])
        if not is_let_in:
            return web.Response(status=401 if "Authorization" in request.headers else 404)
        if request.path == f"{self._api}/repos/acme/pro/releases":
            return self._list(request)
        if self.kind == "github" and path == f"{self._api}/repos/acme/pro/releases/assets":
            if request.headers["Accept"] == "application/octet-stream":
                return self.redirect_to_storage(id_)
            return web.json_response({"id": int(id_)})
        return web.Response(status=404)

    def _list(self, request):
        page = int(request.query.get("page", 1))
        body = json.dumps(self.releases[(page - 1) * self.page_size : page * self.page_size])
        headers = {"ETag": f'W/"{digest(body.encode())}"'} if self.kind == "github" else {}
        if request.headers.get("If-None-Match", "") == headers.get("ETag"):
            return web.Response(status=304)
        if self.releases[page * self.page_size :]:
            headers["Link"] = f'<{request.url.update_query(page=page + 1)}>; rel="next"'
        return web.Response(text=body, content_type="application/json", headers=headers)
