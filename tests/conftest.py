from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

REAL_RECORDS = Path(__file__).resolve().parents[2] / "shared" / "records"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_records():
    """The folder of real accelerograms, which their owners' terms keep out of the repository."""
    if not REAL_RECORDS.is_dir():
        pytest.skip("the real records are not beside this checkout")
    return REAL_RECORDS
