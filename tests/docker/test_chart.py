"""The Helm chart, linted and rendered."""

import asyncio
import json
import re
import subprocess
from pathlib import Path

import pytest
import yaml
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from gateway.settings import Settings
from tests.support.programs import program

CHART = Path(__file__).parents[2] / "docker/chart"
SECRETS = {
    "TOLLPORT_SECRET_KEY": "a-key-that-is-long-enough",
    "TOLLPORT_DATABASE_URL": "postgres://tollport@localhost/tollport",
    "AWS_ACCESS_KEY_ID": "mine",
    "AWS_SECRET_ACCESS_KEY": "my-secret",
}
SMALLEST = {"image": "tollport:2", "publicUrl": "https://get.example.com"}
[MANUAL] = re.findall(r"```yaml\n(.*?)```", (CHART / "../../docs/deploying.md").read_text(), re.S)
REPLICATED = yaml.safe_load(MANUAL) | SMALLEST


@pytest.fixture
def helm(tmp_path):
    def helm(values, *arguments):
        (tmp_path / "values.json").write_text(json.dumps(values))
        command = [program("helm"), *arguments, CHART, "--values", tmp_path / "values.json"]
        return subprocess.run(command, env={"HOME": str(tmp_path)}, capture_output=True, text=True)

    return helm


@pytest.fixture
def render(helm):
    def render(values, *arguments):
        done = helm(values, "template", *arguments, "tollport")
        assert done.returncode == 0, done.stderr
        return {each["kind"]: each for each in yaml.safe_load_all(done.stdout)}

    return render


def pod_of(rendered):
    return rendered["Deployment"]["spec"]["template"]["spec"]


def settings_of(rendered, monkeypatch):
    [container] = pod_of(rendered)["containers"]
    for variable in container["env"]:
        name, secret = variable["name"], variable.get("valueFrom", {}).get("secretKeyRef")
        assert name in SECRETS or name.removeprefix("TOLLPORT_").lower() in Settings.model_fields
        monkeypatch.setenv(name, SECRETS[secret["key"]] if secret else variable["value"])
    return Settings()


@pytest.mark.parametrize("values", [{}, REPLICATED], ids=["as it comes", "as in the manual"])
def test_it_lints(helm, values):
    done = helm(values, "lint", "--strict")

    assert done.returncode == 0, done.stdout


def test_one_replica_keeps_its_data_on_a_volume(render, monkeypatch):
    rendered = render(SMALLEST)
    pod, claim = pod_of(rendered), rendered["PersistentVolumeClaim"]["metadata"]
    mounts = {each["name"]: each["mountPath"] for each in pod["containers"][0]["volumeMounts"]}
    [volume] = [each for each in pod["volumes"] if "persistentVolumeClaim" in each]

    assert set(rendered) == {"Deployment", "Service", "PersistentVolumeClaim"}
    assert volume["persistentVolumeClaim"]["claimName"] == claim["name"]
    assert settings_of(rendered, monkeypatch).data_dir.is_relative_to(mounts[volume["name"]])
    assert claim["annotations"] == {"helm.sh/resource-policy": "keep"}


def test_replicas_get_settings_that_load_and_an_ingress(render, monkeypatch):
    more = {"TOLLPORT_MAX_BLOB_BYTES": 10**11, "TOLLPORT_STORAGE_REDIRECT": True}
    rendered = render(REPLICATED | {"env": REPLICATED["env"] | more})
    settings, ingress = settings_of(rendered, monkeypatch), rendered["Ingress"]
    [rule] = ingress["spec"]["rules"]
    annotations = {k.partition("/")[2]: v for k, v in ingress["metadata"]["annotations"].items()}

    assert set(rendered) == {"Deployment", "Service", "Ingress"}
    assert (settings.max_blob_bytes, settings.storage_redirect) == (10**11, True)
    assert settings.database == SECRETS["TOLLPORT_DATABASE_URL"]
    assert settings.public_url == f"https://{rule['host']}"
    assert annotations["proxy-body-size"] == "0"
    assert annotations["proxy-buffering"] == annotations["proxy-request-buffering"] == "off"


def test_the_pod_is_confined_probed_and_given_time_to_stop(render, monkeypatch):
    rendered = render(SMALLEST | {"shutdownSeconds": 600})
    pod = pod_of(rendered)
    [container] = pod["containers"]
    probes = {k: v["httpGet"]["path"] for k, v in container.items() if k.endswith("Probe")}
    _, notice = container["lifecycle"]["preStop"]["exec"]["command"]

    assert settings_of(rendered, monkeypatch).shutdown_seconds == 600
    assert pod["terminationGracePeriodSeconds"] > int(notice) + 600 + 5
    assert pod["enableServiceLinks"] is False
    assert pod["securityContext"]["runAsNonRoot"]
    assert container["securityContext"]["readOnlyRootFilesystem"]
    assert "/tmp" in [each["mountPath"] for each in container["volumeMounts"]]
    assert probes == {
        "startupProbe": "/healthz",
        "livenessProbe": "/healthz",
        "readinessProbe": "/readyz",
    }
    # With no cluster to ask, it cannot know which release is running.
    assert render(REPLICATED)["Deployment"]["spec"]["strategy"] == {"type": "Recreate"}


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"secret": {"keys": ["TOLLPORT_SECRET_KEY"]}}, "needs PostgreSQL and a bucket"),
        ({"env": {"TOLLPORT_STORAGE_URL": "/data/blobs"}}, "needs PostgreSQL and a bucket"),
        ({"secret": {"keys": ["TOLLPORT_DATABASE_URL"]}}, "needs TOLLPORT_SECRET_KEY"),
        ({"replicas": 1, "env": {"TOLLPORT_SHUTDOWN_SECONDS": 99}}, "set shutdownSeconds"),
        ({"image": ""}, "image: name"),
        ({"replicaCount": 2}, "replicaCount"),
    ],
)
def test_values_that_cannot_work_are_refused(helm, change, complaint):
    done = helm(REPLICATED | change, "template")

    assert done.returncode != 0
    assert complaint in done.stderr


@pytest.fixture
async def cluster():
    """Just enough of Kubernetes' API for Helm to look up one Deployment."""
    kind = {"name": "deployments", "kind": "Deployment", "namespaced": True, "verbs": ["get"]}
    answers = {
        "/version": {"major": "1", "minor": "33", "gitVersion": "v1.33.0"},
        "/apis/apps/v1": {"groupVersion": "apps/v1", "resources": [kind]},
    }

    async def answer(request):
        found = answers.get(request.path)
        return web.json_response(found) if found else web.Response(status=404)

    async with RawTestServer(answer) as server:
        yield str(server.make_url("")), answers


ROLLED_OUT = {"observedGeneration": 2, "replicas": 2, "updatedReplicas": 2}


@pytest.mark.parametrize(
    ("values", "image", "status", "strategy"),
    [
        (REPLICATED, "tollport:2", ROLLED_OUT, "RollingUpdate"),
        (REPLICATED, "tollport:1", ROLLED_OUT, "Recreate"),
        (REPLICATED, "tollport:2", {"observedGeneration": 2, "replicas": 2}, "Recreate"),
        (REPLICATED, "tollport:2", ROLLED_OUT | {"observedGeneration": 1}, "Recreate"),
        (SMALLEST, "tollport:2", ROLLED_OUT, "Recreate"),
    ],
    ids=["settings", "upgrade", "upgrade under way", "upgrade not begun", "one volume"],
)
async def test_only_pods_of_one_image_overlap(render, cluster, values, image, status, strategy):
    url, answers = cluster
    answers["/apis/apps/v1/namespaces/default/deployments/tollport"] = {
        "apiVersion": "apps/v1",
        "kind": "Deployment",
        "metadata": {"name": "tollport", "generation": 2},
        "spec": {"template": {"spec": {"containers": [{"name": "tollport", "image": image}]}}},
        "status": status,
    }

    rendered = await asyncio.to_thread(render, values, "--dry-run=server", "--kube-apiserver", url)

    assert rendered["Deployment"]["spec"]["strategy"]["type"] == strategy
