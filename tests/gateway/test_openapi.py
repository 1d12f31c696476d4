"""The OpenAPI document describes the routes that there are."""

import re

from openapi_spec_validator import validate

from tests.support.routes import mounted
from tests.support.visitor import Visitor


async def test_the_document_is_valid_and_complete(site):
    document = (await site.anonymous.get("/openapi.json")).expect(200).json

    validate(document)
    described = {(m.upper(), path) for path, item in document["paths"].items() for m in item}
    rest = {(r.method, r.path) for _, r in mounted(site) if r.path.startswith("/v1/")}
    assert rest <= described
    assert "Import" in str(document["paths"]["/v1/admin/import"]["post"]["requestBody"])
    new_product = document["components"]["schemas"]["NewProduct"]
    assert (new_product["required"], new_product["additionalProperties"]) == (
        ["slug", "name"],
        False,
    )


async def test_no_summary_is_only_the_name_of_a_function(site):
    document = (await site.anonymous.get("/openapi.json")).json

    for path, item in document["paths"].items():
        for each in item.values():
            name = each["operationId"].partition(".")[2].replace("_", " ")
            assert each["summary"].lower() != f"{name}.", path
            assert "\n" not in each["summary"], path


async def test_the_page_has_every_operation_and_needs_no_other_site(site):
    document = (await site.anonymous.get("/openapi.json")).json
    page = (await Visitor(site).open("/openapi.html")).expect(200)
    html = page.body.decode()

    for path, item in document["paths"].items():
        for method in item:
            assert f"{method.upper()} {path} " in page.text
    assert "slug required string name required string" in page.text
    assert 'role "member" or "tenant_admin", by default "tenant_admin"' in page.text
    targets = re.findall(r'(?:href|src|action)="([^"]*)"', html)
    assert {each[0] for each in targets} == {"/", "#"}
    ids = set(re.findall(r' id="([^"]*)"', html))
    assert {each[1:] for each in targets if each[0] == "#"} <= ids


async def test_field_access_names_the_fields_that_an_answer_has(site):
    await site.stocked("pro")
    await site.plan("gold", {}, await site.member())
    document = (await site.anonymous.get("/openapi.json")).json

    def resolved(schema):
        schema = schema.get("anyOf", [schema])[0]
        name = schema.get("$ref", "").rpartition("/")[2]
        return document["components"]["schemas"].get(name, schema)["properties"]

    for name in ("products", "users", "grants", "plans", "credentials", "audit"):
        path = f"/v1/admin/{name}"
        answer = (await site.admin.get(path)).json
        success = document["paths"][path]["get"]["responses"]["200"]
        listing = resolved(success["content"]["application/json"]["schema"])
        permissions = resolved(resolved(listing["items"]["items"])["permissions"])

        assert resolved(listing["field_access"]).keys() == answer["field_access"].keys()
        of_a_record = answer["items"][0]["permissions"]["field_access"]
        assert resolved(permissions["field_access"]).keys() == of_a_record.keys()
