"""Finds what some tests need from outside the checkout. Where it is promised, its absence fails them."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PUBLIC_DATA = Path(os.environ.get("LEVELGEN_TEST_DATA", ROOT.parent / "shared" / "data"))


def missing(what, promise):
    if os.environ.get(promise):
        pytest.fail(f"{what} is missing, though {promise} is set")
    pytest.skip(f"{what} is missing", allow_module_level=True)


def public_data(*parts):
    """A file or folder of the public test data (Netlib, cddlib, meshes and so on)."""
    path = PUBLIC_DATA.joinpath(*parts)
    if not path.exists():
        missing(f"the public test data {'/'.join(parts)}", "LEVELGEN_REQUIRE_DATA")
    return path


def tool(name):
    """The path of another program."""
    return shutil.which(name) or missing(f"the program {name}", "LEVELGEN_REQUIRE_TOOLS")
