"""A session's long work. Each slot holds one job; asking for other work there ends the old job."""

import atexit
import threading
import time
from dataclasses import dataclass, field
from typing import Any

from gsviz.core.progress import Progress
from gsviz.core.worker import Task, Worker, attempt

_IDLE_WORKERS = 3
_PRELOADED = ("gsviz.ui.explore.maps", "dd")
# Work that ends this soon is answered in the same run of the page.
_PATIENCE_SECONDS = 0.04


class _Pool:
    """Workers that wait, already started, for the next job of any session."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[Worker] = []
        self._started = False
        atexit.register(self._close)

    def warm(self) -> None:
        with self._lock:
            if not self._started or not self._idle:
                self._idle += [Worker(*_PRELOADED) for _ in range(1 if self._started else 2)]
            self._started = True

    def take(self) -> Worker:
        with self._lock:
            self._idle = [worker for worker in self._idle if worker.alive]
            return self._idle.pop() if self._idle else Worker(*_PRELOADED)

    def give_back(self, worker: Worker) -> None:
        with self._lock:
            if worker.alive and len(self._idle) < _IDLE_WORKERS:
                self._idle.append(worker)
                return
        worker.close()

    def _close(self) -> None:
        for worker in self._idle:
            worker.close()


POOL = _Pool()


@dataclass
class Job:
    """`status` is running, done, refused (by a limit or bad input), failed or stopped."""

    task: Task
    arguments: tuple[Any, ...]
    status: str = "running"
    value: Any = None
    reason: str = ""
    fraction: float = 0.0
    activity: str = "starting"
    interim: list[tuple[float, Any]] = field(default_factory=list)
    _started: float = field(default_factory=time.monotonic)
    _ended: float | None = None
    _worker: Worker | None = None
    _lock: threading.Lock = field(default_factory=threading.Lock)

    @property
    def seconds(self) -> float:
        return (self._ended or time.monotonic()) - self._started

    def run_here(self) -> None:
        self._settle(*attempt(self.task, self.arguments, Progress(taker=self._take)))

    def _take(self, result: Any) -> None:
        self.interim.append((self.seconds, result))

    def start(self) -> None:
        self._worker = POOL.take()
        follower = threading.Thread(target=self._follow, args=(self._worker,), daemon=True)
        follower.start()
        follower.join(_PATIENCE_SECONDS)

    def stop(self) -> None:
        with self._lock:
            if self.status == "running":
                self.status, self.reason = "stopped", "the computation was stopped"
                self._ended = time.monotonic()
                if self._worker:
                    self._worker.kill()

    def _follow(self, worker: Worker) -> None:
        for kind, content in worker.run(self.task, self.arguments):
            if kind == "progress":
                self.fraction, self.activity = content
            elif kind == "interim":
                self._take(content)
            else:
                self._settle(kind, content)
        if self.status == "stopped":
            worker.close()
        else:
            POOL.give_back(worker)

    def _settle(self, status: str, content: Any) -> None:
        with self._lock:
            if self.status == "running":
                self.value, self.reason = (content, "") if status == "done" else (None, content)
                self._ended, self.status = time.monotonic(), status


@dataclass(frozen=True)
class Outcome:
    """A job at one moment, so that one run of the page sees one state."""

    status: str
    value: Any = None
    reason: str = ""
    # The results that it offered on its way, each with its time.
    interim: tuple[tuple[float, Any], ...] = ()
    seconds: float = 0.0

    @property
    def latest(self) -> Any:
        """The result, or the best so far of a job that runs or was stopped."""
        return self.interim[-1][1] if self.value is None and self.interim else self.value

    @property
    def running(self) -> bool:
        return self.status == "running"


class Jobs:
    def __init__(self) -> None:
        self._slots: dict[str, Job] = {}
        self._asked: dict[str, Outcome] = {}

    def ask(self, slot: str, task: Task, *arguments: Any, quick: bool = False) -> Outcome:
        """Quick work runs here and now; a process would take longer than the work."""
        job = self._slots.get(slot)
        if not job or (job.task, job.arguments) != (task, arguments):
            if job:
                job.stop()
            job = self._slots[slot] = Job(task, arguments)
            job.run_here() if quick else job.start()
        status = job.status
        self._asked[slot] = Outcome(
            status,
            job.value if status == "done" else None,
            job.reason,
            tuple(job.interim),
            job.seconds,
        )
        return self._asked[slot]

    def begin_run(self) -> None:
        self._asked = {}

    def end_run(self) -> None:
        """Ends the work that this run of the page no longer asked for."""
        for slot, job in list(self._slots.items()):
            if slot not in self._asked and job.status == "running":
                self._slots.pop(slot).stop()

    def activity(self) -> dict[str, object] | None:
        """What the progress bar shows."""
        for slot, outcome in self._asked.items():
            if outcome.running:
                return {"fraction": self._slots[slot].fraction, "text": self._slots[slot].activity}
        return None

    def interruption(self) -> str:
        """Why some work has no result, if trying again might help."""
        ended = (o.reason for o in self._asked.values() if o.status in ("stopped", "failed"))
        return next(ended, "")

    def stop(self) -> None:
        for job in list(self._slots.values()):
            job.stop()

    def retry(self) -> None:
        self._slots = {
            slot: job
            for slot, job in self._slots.items()
            if job.status not in ("stopped", "failed")
        }
