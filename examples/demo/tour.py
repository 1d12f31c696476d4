"""The commands to paste. Each is one line, and needs no variable set by another."""

import json

from examples.demo.api import Api
from examples.demo.big_shop import Cast
from examples.demo.history import PRODUCT
from examples.demo.shop import ADMIN_EMAIL, FILE, OPEN, RESTRICTED, VERSION, Customer, Customers

_CURL = r"curl -w '\nHTTP %{http_code}\n'"


def big_tour(admin: Api, cast: Cast) -> str:
    return f"""
The product {PRODUCT} has a hundred releases, and sixty more customers have bought it. Among them:

  One who has every release:  {admin.sign_in_link(cast.current.email)}
  One whose updates ended:    {admin.sign_in_link(cast.updates_ended.email)}
  One whose access ended:     {admin.sign_in_link(cast.lapsed.email)}

In the console, search for {cast.current.tenant}.example to see why some of its pulls fail.
"""


def tour(admin: Api, customers: Customers, more: str = "") -> str:
    entitled, unentitled = customers.entitled, customers.unentitled
    grant = json.dumps({"tenant": unentitled.tenant, "kind": "product", "target": RESTRICTED})
    as_admin = f"{_CURL} -u admin:{admin.secret}"

    def download(customer: Customer, slug: str) -> str:
        return get(customer, f"/v1/products/{slug}/downloads/latest/{FILE}")

    def get(customer: Customer, path: str) -> str:
        return f"{_CURL} -u {customer.tenant}:{customer.secret} {admin.url}{path}"

    def login(customer: Customer) -> str:
        options = f"-u {customer.tenant} --password-stdin"
        return f"echo {customer.secret} | docker login {options} {admin.host}"

    manifest = f"/v2/{RESTRICTED}/manifests/{VERSION}"
    pull = f"docker pull {admin.host}/{RESTRICTED}:{VERSION}"

    return f"""
Tollport is serving at {admin.url}

There are two products, each with an image and a file: {OPEN} is open to every member, and
{RESTRICTED} is restricted. There are two customers, {entitled.tenant} and {unentitled.tenant}.

Each of these links signs a browser in, once. Open one of them in a private window, to be both.

  Console, as staff: {admin.sign_in_link(ADMIN_EMAIL)}
  Portal, as {entitled.tenant}:   {admin.sign_in_link(entitled.email)}
{more}
Or paste these into another terminal. The curl commands tell the whole story; the docker ones
need an engine that shares this machine's loopback address, as it does on Linux.

1. Allowed: {entitled.tenant} holds a grant for {RESTRICTED}, so it gets the image and the file.

    {get(entitled, manifest)}
    {download(entitled, RESTRICTED)}

    {login(entitled)}
    {pull}

2. Refused: {unentitled.tenant} gets {OPEN}, but {RESTRICTED} answers as if it did not exist.

    {download(unentitled, OPEN)}
    {get(unentitled, manifest)}

    {login(unentitled)}
    {pull}

3. The reason, which only staff can ask for.

    {as_admin} '{admin.url}/v1/admin/explain?user={unentitled.email}&product={RESTRICTED}'

4. The grant that fixes it.

    {as_admin} -H 'Content-Type: application/json' -d '{grant}' {admin.url}/v1/admin/grants

5. The very next request from {unentitled.tenant} is allowed.

    {get(unentitled, manifest)}

    {pull}
    docker logout {admin.host}

Ctrl-C stops the server and removes its data."""
