"""The computer's clock. It is read only here, so that tests can set it."""

from datetime import datetime


def wall_time() -> datetime:
    """To the minute, as the window shows times."""
    return datetime.now().replace(second=0, microsecond=0)
