"""Shades of the vendor's colour that can be read, whichever colour it is."""

from collections.abc import Iterator


def ink_on(color: str) -> str:
    """White or black, whichever has more contrast."""
    return "#000" if _luminance(color) > 0.179 else "#fff"


def on_light(color: str) -> str:
    """Darkened until it has a contrast of 4.5 as text on any of the light surfaces."""
    return next(shade for shade in _shades(color, 0) if _luminance(shade) <= 0.14)


def on_dark(color: str) -> str:
    return next(shade for shade in _shades(color, 255) if _luminance(shade) >= 0.35)


def _shades(color: str, toward: int) -> Iterator[str]:
    for step in range(21):
        yield "#" + bytes(c + (toward - c) * step // 20 for c in _channels(color)).hex()


def _luminance(color: str) -> float:
    """WCAG's relative luminance."""
    red, green, blue = (
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4
        for c in (value / 255 for value in _channels(color))
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _channels(color: str) -> bytes:
    return bytes.fromhex(color.removeprefix("#"))
