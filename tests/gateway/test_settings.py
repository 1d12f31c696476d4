"""Reading settings: from files, past a platform's variables, and with errors in plain words."""

import json
import os

import pytest

from gateway.environment import MAX_FILE_BYTES, aws_credentials
from gateway.settings import Settings, StartupError, load_settings
from gateway.web.tls import server_context
from tests.support.processes import tollport
from tests.support.variables import INJECTED, in_files

KEY, OLD_KEY = "hunter2-the-newer-key", "hunter2-the-older-key"


@pytest.fixture
def setenv(monkeypatch):
    def setenv(variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, str(value))

    return setenv


def refusal():
    with pytest.raises(StartupError) as caught:
        load_settings()
    [line] = str(caught.value).splitlines()
    assert "hunter2" not in line
    return line


def keys():
    return [key.get_secret_value() for key in load_settings().secret_key]


def test_a_command_uses_the_database_in_a_file_among_a_platforms_variables(tmp_path):
    files = in_files(tmp_path, database_url=f"sqlite:///{tmp_path}/real.db\n", secret_key=KEY)
    settings = INJECTED | files | {"data_dir": tmp_path / "data"}

    done = tollport(settings, "bootstrap", "--email", "admin@example.com")

    assert done.returncode == 0, done.stderr
    assert [path.name for path in tmp_path.rglob("*.db")] == ["real.db"]


def test_any_kind_of_setting_comes_from_a_file(tmp_path, setenv):
    values = {
        "data_dir": "/srv/tollport",
        "metrics_port": "9090",
        "storage_redirect": "true",
        "brand_name": "Müller, Söhne & Co",
        "stripe_api_key": "sk_test_1",
        "trusted_proxies": "127.0.0.1, ::1",
    }
    expected = Settings(**values)

    setenv(in_files(tmp_path, **values))

    assert load_settings() == expected


@pytest.mark.parametrize(
    "content",
    [
        f"{KEY},{OLD_KEY}",
        f" {KEY}, {OLD_KEY}\n",
        f"{KEY}\n\n{OLD_KEY}\n",
        f"\ufeff{KEY}\r\n{OLD_KEY}\r\n",
        f"{KEY}\r\n{OLD_KEY}\r\n".encode("utf-16"),
    ],
)
def test_keys_are_read_however_an_editor_saved_them(tmp_path, setenv, content):
    setenv(in_files(tmp_path, secret_key=content))

    assert keys() == [KEY, OLD_KEY]


def test_a_pipe_serves_a_command_that_loads_its_settings_twice(setenv):
    reading, writing = os.pipe()
    os.write(writing, KEY.encode())
    os.close(writing)
    setenv({"TOLLPORT_SECRET_KEY_FILE": f"/dev/fd/{reading}"})
    try:
        assert keys() == keys() == [KEY]
    finally:
        os.close(reading)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("database_url", "", "is empty"),
        ("database_url", "\ufeff \r\n", "is empty"),
        ("secret_key", ",\n", "is empty"),
        pytest.param("secret_key", KEY.ljust(MAX_FILE_BYTES + 1, "x"), "64 KiB", id="huge"),
        ("secret_key", KEY.encode() + b"\xff", "not text"),
        ("secret_key", KEY + "\0", "not text"),
        ("stripe_api_key", "hunter2\nhunter2", "one line"),
        ("secret_key", f"# the keys of production\n{KEY}", "no spaces or comments"),
        ("secret_key", f"-----BEGIN PRIVATE KEY-----\n{KEY}", "no spaces or comments"),
        ("tls_key", "-----BEGIN PRIVATE KEY-----\nhunter2", "a path already"),
        ("secret_key", "hunter2", "at least 16"),
        ("database_url", "mysql://ann:hunter2@127.0.0.1/db", "postgres://"),
        ("metrics_port", "hunter2", "integer"),
    ],
)
def test_a_bad_file_is_refused_by_its_variable(tmp_path, setenv, name, content, cause):
    setenv(in_files(tmp_path, **{name: content}))

    line = refusal()

    assert line.startswith(f"TOLLPORT_{name.upper()}_FILE: ")
    assert cause in line


@pytest.mark.parametrize(
    ("path", "cause"),
    [(KEY, "No such file"), (KEY * 50, "too long"), ("/", "directory"), ("/dev/zero", "64 KiB")],
    ids=["missing", "long", "folder", "endless"],
)
def test_a_path_that_cannot_be_read_is_not_shown_since_it_may_be_the_secret(setenv, path, cause):
    setenv({"TOLLPORT_SECRET_KEY_FILE": path})

    line = refusal()

    assert line.startswith("TOLLPORT_SECRET_KEY_FILE: ")
    assert cause in line


def test_both_forms_are_refused_unless_one_is_empty(tmp_path, setenv):
    setenv(in_files(tmp_path, secret_key=KEY) | {"TOLLPORT_SECRET_KEY": OLD_KEY})
    assert refusal() == "TOLLPORT_SECRET_KEY and TOLLPORT_SECRET_KEY_FILE: set only one of them"

    setenv({"TOLLPORT_SECRET_KEY": ""})
    assert keys() == [KEY]


def test_a_later_error_names_the_variable_that_was_set(tmp_path, setenv):
    setenv(in_files(tmp_path, tls_cert="site.pem"))

    with pytest.raises(StartupError, match=r"^TOLLPORT_TLS_CERT_FILE: needs TOLLPORT_TLS_KEY too"):
        server_context(load_settings())


def test_aws_credentials_come_from_files_or_are_left_to_boto3(tmp_path, setenv):
    setenv({"AWS_ACCESS_KEY_ID": "id"})
    assert aws_credentials() == {}

    setenv(in_files(tmp_path, AWS_SECRET_ACCESS_KEY="secret\n", AWS_SESSION_TOKEN="token\r\n"))
    assert aws_credentials() == {
        "aws_access_key_id": "id",
        "aws_secret_access_key": "secret",
        "aws_session_token": "token",
    }


def test_bad_aws_credentials_stop_only_an_instance_with_a_bucket(tmp_path, setenv):
    setenv(in_files(tmp_path, AWS_SECRET_ACCESS_KEY="hunter2"))
    assert load_settings().storage_url is None

    setenv({"TOLLPORT_STORAGE_URL": "s3://bucket"})
    assert refusal().startswith("AWS_ACCESS_KEY_ID: set it or AWS_ACCESS_KEY_ID_FILE")
    setenv({"AWS_ACCESS_KEY_ID": "id", "AWS_SECRET_ACCESS_KEY": "hunter2"})
    assert "AWS_SECRET_ACCESS_KEY_FILE: set only one" in refusal()


def test_a_platforms_variables_change_no_setting(tmp_path, setenv):
    defaults = load_settings()

    setenv(INJECTED)
    assert load_settings() == defaults

    setenv(in_files(tmp_path, metrics_port="9090"))
    assert load_settings().metrics_port == 9090


def test_no_setting_is_taken_for_a_platforms_variable(setenv):
    # Each is then refused for having both forms, which shows that both were seen.
    for field in reversed(Settings.model_fields):
        name = f"TOLLPORT_{field.upper()}"
        setenv({name: "1", f"{name}_FILE": "1"})
        assert refusal().startswith(f"{name} and {name}_FILE: ")


def test_lower_case_counts_only_without_capitals(tmp_path, setenv):
    setenv({"tollport_log_level": "debug"})
    assert load_settings().log_level == "debug"

    setenv({"tollport_log_level": "hunter2"})
    assert refusal().startswith("tollport_log_level: ")

    setenv(in_files(tmp_path, log_level="error"))
    assert load_settings().log_level == "error"


@pytest.mark.parametrize(
    ("name", "value", "wanted"),
    [
        ("BRAND_NAME", "hunter2\n", "one line of up to 100 characters"),
        ("BRAND_COLOR", "hunter2", "six hex digits"),
        pytest.param("BRAND_LOGO", "hunter2" * 50, "the path of a file", id="long"),
        ("MAIL_FROM", "hunter2", "an address"),
        ("STRIPE_API_BASE", "http://127.0.0.1/hunter2", "no path"),
        ("PUBLIC_URL", "http://[hunter2]", "must look like https://"),
        ("SMTP_CA_FILE", "hunter2", "the path of a file"),
        pytest.param("SMTP_CA_FILE", __file__, "PEM certificates", id="not PEM"),
    ],
)
def test_a_bad_value_is_explained_in_words(setenv, name, value, wanted):
    setenv({f"TOLLPORT_{name}": value})

    line = refusal()

    assert line.startswith(f"TOLLPORT_{name}: must ")
    assert wanted in line


def test_no_setting_has_a_pattern_that_an_error_would_show():
    assert '"pattern"' not in json.dumps(Settings.model_json_schema())
