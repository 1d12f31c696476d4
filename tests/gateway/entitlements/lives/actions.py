"""The steps of a history as requests. Each returns the answer that says how it went."""

from datetime import timedelta

from tests.gateway.entitlements.lives.terms import MEMBERSHIP, PRODUCTS, TENANTS, VERSIONS
from tests.support.site import Caller, Image, basic
from tests.support.visitor import Visitor, signed_in


class Actions:
    """Each secret is a caller in `secrets`, with its `kind` and the `(tenant, role)` `made_in`."""

    def __init__(self, site):
        self.site, self.admin = site, site.admin
        self.ids, self.secrets, self.sales = {}, {}, {}

    async def stock(self):
        for product in PRODUCTS:
            await self.site.product(product)
            for version in VERSIONS:
                (await self.admin.upload(product, version, "app.zip", version.encode())).expect(201)
                await self.admin.push(product, version, Image.of(version.encode()))

    async def clear(self):
        """Leaves the server to the next history."""
        for kind in ("users", "service-accounts"):
            for account in await self.admin.items(f"/v1/admin/{kind}"):
                if account.get("email") != "admin@example.com":
                    await self.site.remove(f"{kind}/{account['id']}")
        for tenant in TENANTS:
            await self.site.remove(f"tenants/{tenant}")
        for product in PRODUCTS:
            await self.open(product)

    def caller(self, by):
        return self.secrets[by] if by else self.admin

    def user_path(self, name, by=None):
        return f"/v1/{'tenant' if by else 'admin'}/users/{self.ids[name]}"

    def after(self, days):
        return days and (self.site.clock.now + timedelta(days=days)).isoformat()

    async def standing(self, name):
        user = (await self.admin.get(self.user_path(name))).expect(200).json
        return user["tenant"], user["role"]

    def note_credential(self, secret, answer, made_in, kind="credential"):
        made = answer.expect(201).json
        facts = {"id": made["id"], "kind": kind, "made_in": made_in}
        self.secrets[secret] = Caller(self.site, basic(made["secret"]), **facts)
        return answer

    def note_invitation(self, name, link, made_in):
        facts = {"token": link["token"], "kind": "invitation", "made_in": made_in}
        self.secrets[name] = Visitor(self.site, **facts)

    async def sell(self, name, days, invite=None, by=None, dry_run=False, **terms):
        body = terms | {"expires_at": self.after(days), "reference": name}
        body["admin_email"] = invite and f"{invite}@example.com"
        answer = await self.caller(by).post("/v1/admin/orders", body | {"dry_run": dry_run})
        if answer.status == 201 and not dry_run:
            self.ids[name], self.sales[name] = answer.json["id"], body
            if link := answer.json["invitation"]:
                self.note_invitation(invite, link, (terms["tenant"], "tenant_admin"))
        return answer

    async def repeat(self, name, same_terms):
        """Without `admin_email`, which can invite again."""
        body = self.sales[name] | {"admin_email": None} | ({} if same_terms else {"seats": 9})
        answer = await self.admin.post("/v1/admin/orders", body)
        if answer.status == 200:
            assert (answer.json["id"], answer.json["invitation"]) == (self.ids[name], None)
        return answer

    async def renew(self, name, convert=False, **body):
        body |= {"trial": False} if convert else {}
        return await self.admin.post(f"/v1/admin/orders/{self.ids[name]}/renew", body)

    async def end(self, name, dry_run=False):
        query = {"dry_run": "true"} if dry_run else {}
        return await self.admin.delete(f"/v1/admin/orders/{self.ids[name]}", params=query)

    async def grant(self, name, what, days=None, versions=None):
        body = {"kind": what} if what == MEMBERSHIP else {"kind": "product", "target": what}
        body |= {"user": self.ids[name], "expires_at": self.after(days), "versions": versions}
        return await self.admin.post("/v1/admin/grants", body)

    async def revoke(self, name, product):
        path = f"{self.user_path(name)}/entitlements/revoke"
        return await self.admin.post(path, {"product": product})

    async def restrict(self, product, holder, dry_run=False):
        body = {"restricted": True, "dry_run": dry_run}
        body |= {"holder": holder} if holder else {"grandfather": False}
        return await self.admin.put(f"/v1/admin/products/{product}/restricted", body)

    async def open(self, product):
        path = f"/v1/admin/products/{product}/restricted"
        return await self.admin.put(path, {"restricted": False})

    async def wait(self, hours):
        self.site.clock.advance(hours=hours)
        return await self.site.anonymous.get("/healthz")

    async def invite(self, name, role, by):
        body = {"email": f"{name}@example.com", "role": role}
        answer = await self.secrets[by].post("/v1/tenant/invitations", body)
        if answer.status == 201:
            link = await self.site.create(f"invitations/{answer.json['id']}/link")
            self.note_invitation(name, link, (self.secrets[by].made_in[0], role))
        return answer

    async def accept(self, name, secret):
        invitation = self.secrets[name]
        body = {"token": invitation.token}
        answer = await self.site.anonymous.post("/v1/invitations/accept", body)
        if answer.status == 201:
            self.ids[name] = answer.json["user"]
            self.note_credential(secret, answer, invitation.made_in)
        return answer

    async def add(self, name, **body):
        answer = await self.admin.post("/v1/admin/users", body | {"email": f"{name}@example.com"})
        if answer.status == 201:
            self.ids[name] = answer.json["id"]
        return answer

    async def issue(self, name, secret, manages):
        """A staff credential has all that the role allows, and a customer's pulls, by default."""
        tenant, role = await self.standing(name)
        body = {"name": secret} | ({"actions": ["pull", "manage"]} if manages and tenant else {})
        answer = await self.admin.post(f"{self.user_path(name)}/credentials", body)
        return self.note_credential(secret, answer, (tenant, role))

    async def sign_in(self, name, secret):
        facts = {"kind": "session", "made_in": await self.standing(name)}
        user = Caller(self.site, email=f"{name}@example.com", **facts)
        self.secrets[secret] = await signed_in(self.site, user)
        return await self.secrets[secret].open("/")

    async def add_service(self, name, secret, by):
        boss, path = self.secrets[by], "/v1/tenant/service-accounts"
        answer = await boss.post(path, {"name": name})
        if answer.status != 201:
            return answer
        self.ids[name] = answer.json["id"]
        answer = await boss.post(f"{path}/{self.ids[name]}/credentials", {"name": secret})
        return self.note_credential(secret, answer, (boss.made_in[0], "member"), "service")

    async def move(self, name, tenant, role=None):
        body = {"tenant": tenant} | ({"role": role} if role else {})
        return await self.admin.patch(self.user_path(name), body)

    async def give_role(self, name, role, by=None):
        return await self.caller(by).patch(self.user_path(name, by), {"role": role})

    async def disable(self, name, by=None):
        return await self.caller(by).patch(self.user_path(name, by), {"disabled": True})

    async def enable(self, name, by=None):
        return await self.caller(by).patch(self.user_path(name, by), {"disabled": False})

    async def remove(self, name, hand_over=False, keep=(), by=None, dry_run=False):
        body = {"hand_over_grants": hand_over, "dry_run": dry_run}
        body["keep_credentials"] = [self.secrets[each].id for each in keep]
        answer = await self.caller(by).delete(self.user_path(name, by), body)
        if keep and answer.status == 204:
            self.ids[f"kept-{name}"] = (await self.secrets[keep[0]].session())["user"]["id"]
        return answer
