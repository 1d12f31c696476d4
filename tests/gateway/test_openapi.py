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
