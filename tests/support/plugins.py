"""Installing a plugin for one `tollport` process, and leaving the test's own process alone."""

import os
from textwrap import dedent


def installed(folder, source, name="vendor"):
    """Write the package `name` and its entry point. Returns the setting that makes them found."""
    (folder / name).mkdir(parents=True, exist_ok=True)
    (folder / name / "__init__.py").write_text(dedent(source))
    record = folder / f"{name}-1.0.dist-info"
    record.mkdir(exist_ok=True)
    (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n")
    (record / "entry_points.txt").write_text(f"[tollport.plugins]\n{name} = {name}:plugin\n")
    return found_in(folder)


def found_in(folder):
    search = [str(folder), os.environ.get("PYTHONPATH")]
    return {"PYTHONPATH": os.pathsep.join(filter(None, search))}
