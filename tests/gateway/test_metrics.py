"""Metrics are summed over workers, kept off the public port, and name nobody."""

from tests.support.processes import served_site
from tests.support.programs import free_port


async def test_denials_are_counted_and_logged_by_surface_and_reason(tmp_path):
    port = free_port()
    async with served_site({"data_dir": tmp_path, "metrics_port": port}, "--workers", "2") as site:
        await site.product("hush", restricted=True)
        user = await site.member()
        # A connection each, so that both workers get some.
        for _ in range(30):
            await user.get("/v2/hush/tags/list", headers={"Connection": "close"})

        async with site.session.get(f"http://127.0.0.1:{port}/metrics") as answer:
            metrics = await answer.text()

        assert 'tollport_denials_total{reason="not_entitled",surface="registry"} 30.0' in metrics
        assert 'tollport_requests_total{status="404",surface="registry"} 30.0' in metrics
        assert not [name for name in ("hush", user.tenant, user.id) if name in metrics]
        assert site.server.log.count('"reason": "not_entitled"') == 30
        (await site.admin.get("/metrics")).expect(404)
