"""The one way for long work to report, and to stop at a deadline."""

import math
import time
from collections.abc import Callable


class OutOfTime(TimeoutError):
    """The deadline passed in work that has no partial result."""


class Progress:
    """A deadline, and a listener that hears how far the work is."""

    def __init__(
        self,
        time_limit: float | None = None,
        listener: Callable[[float, str], None] | None = None,
    ) -> None:
        self._deadline = math.inf if time_limit is None else time.monotonic() + time_limit
        self._listener = listener

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    @property
    def expired(self) -> bool:
        return self.seconds_left <= 0

    def report(self, fraction: float, activity: str) -> None:
        if self._listener:
            self._listener(min(max(fraction, 0.0), 1.0), activity)

    def checkpoint(self, fraction: float, activity: str) -> None:
        """Reports, and raises OutOfTime past the deadline."""
        if self.expired:
            raise OutOfTime("the time limit passed")
        self.report(fraction, activity)
