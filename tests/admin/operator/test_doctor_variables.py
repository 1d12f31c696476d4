"""What `tollport doctor` says about the names of variables, and about secrets in files."""

import pytest

from admin.operator.doctor.findings import failure, redacted
from admin.operator.doctor.variables import check_variables
from gateway.settings import load_settings
from tests.support.variables import INJECTED, in_files


@pytest.fixture
def findings(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "present").write_text("hunter2")

    def findings(variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        return list(check_variables())

    return findings


def test_files_and_a_platforms_variables_are_not_mentioned(findings, tmp_path):
    files = in_files(tmp_path, secret_key="a", credential="b", url="c")

    assert findings(INJECTED | files | {"TOLLPORT_SMTP_CA_FILE": "present"}) == []


@pytest.mark.parametrize(
    ("name", "value", "advice"),
    [
        ("SECERT_KEY_FILE", "absent", "SECRET_KEY_FILE."),
        ("SECRET_KEY_FIEL", "absent", "SECRET_KEY_FILE."),
        ("SECRET_KEYFILE", "absent", "SECRET_KEY_FILE."),
        ("SECRET_KEY_PATH", "absent", "SECRET_KEY_FILE."),
        ("FILE_SECRET_KEY", "absent", "SECRET_KEY_FILE."),
        ("SECRET_KEYS", "present", "SECRET_KEY_FILE."),
        ("SECRET_KEYS", "/absent/key", "SECRET_KEY_FILE."),
        ("SECRET_KEYS", "absent", "SECRET_KEY if it holds the secret itself, or to"),
        ("DATABASE_URI_FILE", "absent", "DATABASE_URL_FILE."),
        ("TLS_KEY_PATH", "present", "TLS_KEY."),
        ("SMTP_CA", "present", "SMTP_CA_FILE."),
        ("STORAGE_URL_PATH", "/", "STORAGE_URL."),
        ("LOG_LEVL", "debug", "LOG_LEVEL."),
        ("SECRET_KEY", "present", "SECRET_KEY_FILE."),
    ],
)
def test_a_rename_never_turns_a_path_into_a_secret(findings, name, value, advice):
    [finding] = findings({f"TOLLPORT_{name}": value})

    assert finding.level == "failed"
    assert finding.fix.startswith(f"Rename it to TOLLPORT_{advice}")


def test_a_stray_or_overruled_variable_is_a_warning(findings):
    found = findings({"tollport_x": "1", "tollport_log_level": "x", "TOLLPORT_LOG_LEVEL": "info"})

    assert [(each.level, each.fact) for each in found] == [
        ("warning", "tollport_log_level is ignored, since TOLLPORT_LOG_LEVEL is set"),
        ("warning", "tollport_x is not a setting"),
    ]


def test_secrets_from_files_are_hidden(findings, tmp_path):
    files = in_files(
        tmp_path,
        database_url="postgres://ann:first@127.0.0.1/db",
        secret_key="first-and-then-some-more",
        smtp_url="smtp://ann:second@127.0.0.1",
        stripe_api_key="third",
        AWS_ACCESS_KEY_ID="id",
        AWS_SECRET_ACCESS_KEY="fourth",
        AWS_SESSION_TOKEN="fifth",
    )
    assert findings(files) == []
    settings = load_settings(public_url="http://127.0.0.1", mail_from="hello@example.com")

    quoted = failure("first first-and-then-some-more second third fourth fifth", "fix")

    assert redacted(quoted, settings).fact.split() == ["[secret]"] * 6
