"""The OpenAPI document describes the routes that there are."""

from openapi_spec_validator import validate

from tests.support.routes import mounted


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
