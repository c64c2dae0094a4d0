import os
from pathlib import Path

import pytest

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"

os.environ["SECTOR_OFFLINE"] = "1"
os.environ["SECTOR_DATA_DIR"] = str(SHARED_DATA)


@pytest.fixture(scope="session")
def data():
    """The public test data, which is kept beside the checkout and never in it."""
    if not SHARED_DATA.is_dir():
        if os.environ.get("CI"):
            pytest.fail("../shared/data is missing, and CI must not skip the tests that need it")
        pytest.skip("needs the public test data in ../shared/data")
    return SHARED_DATA
