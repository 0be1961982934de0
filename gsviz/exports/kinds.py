"""What all exports share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

Subject = TypeVar("Subject")


@dataclass(frozen=True)
class Export(Generic[Subject]):
    title: str
    file_name: str
    make: Callable[[Subject], str | bytes]

    def content(self, subject: Subject) -> bytes:
        made = self.make(subject)
        return made.encode() if isinstance(made, str) else made
