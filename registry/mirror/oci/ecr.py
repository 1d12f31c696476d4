"""Amazon ECR, whose password comes from the AWS API and lasts twelve hours."""

import asyncio
import re

from gateway.environment import BadVariable, aws_credentials
from gateway.outbound.failures import CallInterrupted
from registry.mirror.calling import NotLetIn

_HOST = re.compile(
    r"\d{12}\.dkr[.-]ecr(?:-fips)?\.([a-z0-9-]+)\.(?:amazonaws\.com(?:\.cn)?|on\.aws)", re.ASCII
)


def region_of(host: str) -> str | None:
    """None unless the host is a private registry of ECR."""
    match = _HOST.fullmatch(host)
    return match[1] if match else None


async def authorization(region: str, key_id: str | None, key: str | None) -> str:
    """The `Authorization` for an access key or, with none, for the server's own AWS identity."""
    return await asyncio.to_thread(_ask, region, key_id, key)


def _ask(region: str, key_id: str | None, key: str | None) -> str:
    # Imported only where ECR is used.
    import boto3
    from botocore import exceptions
    from botocore.config import Config

    config = Config(connect_timeout=5, read_timeout=20, retries={"total_max_attempts": 2})
    try:
        given = {"aws_access_key_id": key_id, "aws_secret_access_key": key} if key else None
        session = boto3.Session(region_name=region, **given or aws_credentials())
        answer = session.client("ecr", config=config).get_authorization_token()
    except exceptions.ClientError as error:
        code = error.response.get("Error", {}).get("Code")
        raise NotLetIn(
            f"AWS refused ecr:GetAuthorizationToken with {code}: check the key"
        ) from None
    except (exceptions.NoCredentialsError, exceptions.PartialCredentialsError, BadVariable):
        raise NotLetIn("ECR needs an access key: give its id as the username") from None
    except exceptions.BotoCoreError as error:
        raise CallInterrupted(f"AWS could not be asked: {type(error).__name__}") from None
    return f"Basic {answer['authorizationData'][0]['authorizationToken']}"
