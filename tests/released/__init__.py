"""What each release promised, kept in a folder of its own, and the tests that hold us to it."""

from pathlib import Path

FOLDER = Path(__file__).parent
RELEASES = ["0.1.0", "0.2.0"]
