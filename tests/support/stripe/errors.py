"""Stripe's error answers."""

from aiohttp import web

KEY = "sk_test_tollport"


class Refused(Exception):
    """Stripe would answer with this error."""

    def __init__(self, message, status=400, **fields):
        super().__init__(message)
        self.answer = error(status, message=message, **fields)


class Unsupported(Exception):
    """Stripe may accept the request, but the fake does not know how to answer it."""


def error(status, **fields):
    """By default the message quotes the key, so that a test can see whether it leaks."""
    kind = "api_error" if status >= 500 else "invalid_request_error"
    body = {"type": kind, "message": f"No, {KEY}"} | fields
    return web.json_response({"error": body}, status=status)


def missing(kind, name, param=None):
    """404 for an id in the path, and 400 for one in the parameter `param`."""
    status = 400 if param else 404
    return Refused(
        f"No such {kind}: '{name}'", status, code="resource_missing", param=param or "id"
    )
