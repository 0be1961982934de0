"""The Learn page. Progress stays in the student's browser."""

from typing import Any

from gsviz.core.errors import InputError
from gsviz.core.workspace import Workspace
from gsviz.learn import exercises
from gsviz.learn.exercises import KINDS, Exercise
from gsviz.learn.lessons import LESSONS
from gsviz.learn.worksheet import worksheet
from gsviz.ui import links
from gsviz.ui.page import Page
from gsviz.ui.requests import file_reply
from gsviz.ui.session import Handler, Request, Session

_WORKSHEET_EXERCISES = 8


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
    mine = choice.get("for") == choice["item"]
    work = Workspace.from_json(choice["work"]) if mine else lesson.start
    if "draw" not in lesson.tools and work.start != lesson.start.start:
        work = lesson.start
    return {
        "id": choice["item"],
        "title": lesson.title,
        "text": lesson.text,
        "task": lesson.task,
        "tools": lesson.tools,
        "marked": lesson.marked,
        "start": lesson.start.to_json(),
        "panel": lesson.panel(work),
        "done": lesson.done(work),
    }


def _exercise_content(exercise: Exercise) -> dict[str, object]:
    panel = (
        [
            {
                "title": "The target" if exercise.kind == "reach" else "The second graph",
                "graph": exercise.target.to_json(),
            }
        ]
        if exercise.target
        else []
    )
    if exercise.kind == "draw":
        panel = [{"title": "The graph before", "graph": exercise.graph.to_json()}]
    return {
        "id": exercise.to_link(),
        "kind": exercise.kind,
        "title": KINDS[exercise.kind],
        "task": exercise.question,
        "tools": ["draw" if exercise.kind == "draw" else "lc"],
        "marked": [exercise.vertex] * bool(exercise.vertex),
        "start": exercise.start.to_json(),
        "panel": panel,
    }


def show(page: Page) -> None:
    content, problem, choice = None, "", page.session.options.get("learn")
    try:
        if choice:
            in_lesson = choice["item"] in LESSONS and not choice.get("link")
            content = (
                _lesson_content(choice)
                if in_lesson
                else _exercise_content(_exercise(page.session, choice))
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
    return {"right": right, "text": text}


def _hand_out(_: Session, request: Request) -> object:
    return links.shareable(request["address"], "exercise", request["exercise"])


def _worksheet(session: Session, request: Request) -> object:
    own = session.workspace if request["own"] else None
    return file_reply(
        "worksheet.html", worksheet(_WORKSHEET_EXERCISES, int(request["seed"]), own).encode()
    )


HANDLERS: dict[str, Handler] = {"mark": _mark, "handOut": _hand_out, "worksheet": _worksheet}
