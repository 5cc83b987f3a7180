from hypothesis import HealthCheck, settings

import sage_w0  # noqa: F401  (It starts Sage, which the test modules then import from.)

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=40,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.filter_too_much],
)
settings.load_profile("seeded")
