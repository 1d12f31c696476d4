"""One JSON object a line on standard error, with no secret in it."""

import logging
import sys
from contextlib import suppress

import structlog
from aiohttp.http import HttpProcessingError
from structlog.typing import EventDict, Processor, WrappedLogger

from gateway.prefixes import without_secrets


class _StandardError:
    """A line that cannot be written is lost: a full disk or a closed pipe must fail no request."""

    def _write(self, line: str) -> None:
        with suppress(OSError):
            sys.stderr.write(f"{line}\n")
            sys.stderr.flush()

    debug = info = warning = error = critical = _write


def configure_logging(level: str) -> None:
    fields: list[Processor] = [
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper(fmt="iso"),
        structlog.processors.format_exc_info,
    ]
    structlog.configure(
        processors=[*fields, _render],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=lambda *_: _StandardError(),
        cache_logger_on_first_use=True,
    )
    libraries = logging.StreamHandler(sys.stderr)
    libraries.addFilter(_is_not_malformed_request)
    libraries.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            foreign_pre_chain=fields,
            processors=[structlog.stdlib.ProcessorFormatter.remove_processors_meta, _render],
        )
    )
    logging.basicConfig(handlers=[libraries], level=logging.WARNING, force=True)


_as_json = structlog.processors.JSONRenderer()


def _render(logger: WrappedLogger, method: str, event: EventDict) -> str:
    return without_secrets(str(_as_json(logger, method, event)))


def _is_not_malformed_request(record: logging.LogRecord) -> bool:
    """aiohttp quotes the line that it could not parse, which may be an Authorization header."""
    return not (record.exc_info and isinstance(record.exc_info[1], HttpProcessingError))
