"""The Learn page. Progress stays in the student's browser."""

from contextlib import suppress
from typing import Any

from gsviz.core.errors import InputError
from gsviz.core.graph import bits
from gsviz.core.workspace import Workspace
from gsviz.learn import exercises
from gsviz.learn.exercises import KINDS, PAR, Exercise
from gsviz.learn.lessons import LESSONS, cut_matrix
from gsviz.learn.worksheet import worksheet
from gsviz.ui import links
from gsviz.ui.page import Page
from gsviz.ui.requests import file_reply
from gsviz.ui.session import Handler, Request, Session

_WORKSHEET_EXERCISES = 8
_TEXTS = {
    "draw": "LC at a vertex flips every pair of its neighbours.",
    "reach": PAR,
    "fewest": PAR,
    "equivalent": "You may try steps first. Only your first answer counts.",
}


def _exercise(session: Session, choice: dict[str, Any]) -> Exercise:
    if choice.get("link"):
        try:
            return exercises.from_link(choice["link"])
        except InputError as error:
            raise InputError(f"the exercise's link cannot be opened. The cause: {error}") from None
    own = session.workspace if choice.get("own") else None
    return exercises.make_exercise(choice["item"], int(choice["seed"]), own)


def _lesson_content(choice: dict[str, Any]) -> dict[str, object]:
    lesson = LESSONS[choice["item"]]
    work = lesson.start
    if choice.get("for") == choice["item"]:
        with suppress(InputError):  # A damaged saved attempt must not lock the lesson.
            work = Workspace.from_json(choice["work"])
    if lesson.tool != "draw" and work.start != lesson.start.start:
        work = lesson.start
    return {
        "id": choice["item"],
        "title": lesson.title,
        "text": lesson.text,
        "task": lesson.task,
        "tool": lesson.tool,
        "basis": lesson.basis,
        "marked": lesson.marked,
        "start": lesson.start.to_json(),
        "panel": lesson.panel(work),
        "done": lesson.done(work),
    }


def _exercise_content(session: Session, choice: dict[str, Any]) -> dict[str, object]:
    exercise = _exercise(session, choice)
    text, other = _TEXTS[exercise.kind], None
    if exercise.target:
        title = "The target" if exercise.kind == "reach" else "The second graph"
        other = {"title": title, "graph": exercise.target.to_json()}
    elif exercise.kind == "draw":
        before = exercise.graph.to_json()
        other = {"title": "The graph before", "graph": before, "marked": [exercise.vertex]}
    elif (
        choice.get("own") and not choice.get("link") and exercise.graph != session.workspace.current
    ):
        text += " Your graph has the fewest edges already, so this starts elsewhere in its orbit."
    return {
        "id": exercise.to_link(),
        "kind": exercise.kind,
        "title": KINDS[exercise.kind],
        "text": text,
        "task": exercise.question,
        "par": exercise.par,
        "tool": "edges" if exercise.kind == "draw" else "lc",
        "marked": [],
        "start": exercise.start.to_json(),
        "other": other,
    }


def show(page: Page) -> None:
    content, problem, choice = None, "", page.session.options.get("learn")
    try:
        if choice:
            in_lesson = choice["item"] in LESSONS and not choice.get("link")
            content = (
                _lesson_content(choice) if in_lesson else _exercise_content(page.session, choice)
            )
    except InputError as error:
        problem = str(error)
    lessons = {name: lesson.title for name, lesson in LESSONS.items()}
    page.view("learn", lessons=lessons, kinds=KINDS, content=content, problem=problem)


def _mark(_: Session, request: Request) -> object:
    exercise = exercises.from_link(request["exercise"])
    right, text = exercises.mark(
        exercise, Workspace.from_json(request["work"]), bool(request.get("says"))
    )
    return {"right": right, "text": text, "proof": _proof(exercise)}


def _proof(exercise: Exercise) -> dict[str, object] | None:
    """What lets a student check a yes or a no."""
    if exercise.kind != "equivalent" or not exercise.target:
        return None
    if exercise.is_equivalent:
        return {"steps": list(map(list, exercise.best_steps(exercise.graph)))}
    if not exercise.telling_cut:
        return {"side": [], "cuts": []}
    side, *ranks = exercise.telling_cut
    graphs = {"First": exercise.graph, "Second": exercise.target}
    return {
        "side": [exercise.graph.labels[v] for v in bits(side)],
        "cuts": [
            {"title": f"{name}: rank {rank}", "grid": cut_matrix(graph, side)}
            for (name, graph), rank in zip(graphs.items(), ranks, strict=True)
        ],
    }


def _hand_out(_: Session, request: Request) -> object:
    return links.shareable(request["address"], "exercise", request["exercise"])


def _worksheet(session: Session, request: Request) -> object:
    own = session.workspace if request["own"] else None
    return file_reply(
        "worksheet.html", worksheet(_WORKSHEET_EXERCISES, int(request["seed"]), own).encode()
    )


HANDLERS: dict[str, Handler] = {"mark": _mark, "handOut": _hand_out, "worksheet": _worksheet}
