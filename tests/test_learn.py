import random
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given

from gsviz.core.errors import InputError
from gsviz.core.workspace import Workspace
from gsviz.formats.reader import read_graph
from gsviz.learn.exercises import KINDS, from_link, make_exercise, mark
from gsviz.learn.lessons import LESSONS, amplitude_signs
from tests import twins
from tests.twins import graphs

LINK = (Path(__file__).parent / "samples" / "exercise-v1.txt").read_text().strip()
SAMPLE = (
    "reach",
    ((0, 2), (0, 3), (0, 4), (1, 3), (2, 3), (2, 4), (2, 5), (3, 4), (4, 5)),
    ((0, 1), (0, 3), (1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (2, 5), (3, 4), (4, 5)),
)
WAYS = {
    "state": [("flip", "0", "2")],
    "step": [("lc", "0")],
    "orbit": [("lc", "0"), ("lc", "3")],
    "cheap": [("lc", "2"), ("lc", "5"), ("lc", "1")],
    "measure": [("y", "1"), ("y", "2"), ("y", "3")],
    "rank": [("lc", "0"), ("lc", "2"), ("lc", "1"), ("lc", "3")],
    "bdd": [("lc", "1"), ("lc", "0"), ("lc", "0"), ("lc", "2")],
}


def after(workspace, moves):
    return replace(workspace, moves=tuple(moves), cursor=len(moves))


@pytest.mark.parametrize("name", LESSONS)
def test_each_lesson_can_be_done_and_is_not_done_at_its_start(name):
    lesson = LESSONS[name]
    work = after(lesson.start, WAYS[name])
    assert lesson.done(work) and not lesson.done(lesson.start) and lesson.panel(work)


@given(graphs(1, 4))
def test_the_amplitudes_signs_are_those_of_stim(graph):
    vector = twins.graph_state(graph).state_vector(endian="big")
    assert [sign for _, sign in amplitude_signs(graph)] == [
        "+" if x > 0 else "−" for x in np.real(vector / vector[0])
    ]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", KINDS)
def test_exercises_are_marked_as_brute_force_would(kind, seed):
    exercise = make_exercise(kind, seed)
    assert from_link(exercise.to_link()) == exercise
    graph, start, distances = exercise.graph, exercise.start, twins.distances(exercise.graph)
    if kind == "equivalent":
        truth = frozenset(exercise.target.edges) in distances
        assert mark(exercise, start, truth)[0] and not mark(exercise, start, not truth)[0]
    elif kind == "draw":
        drawn = graph.with_edges(twins.lc(graph.edges, int(exercise.vertex)))
        assert mark(exercise, Workspace(drawn))[0]
        assert f"are neighbours of {exercise.vertex}" in mark(exercise, start)[1]
    else:
        goals = [frozenset(exercise.target.edges)] if kind == "reach" else distances
        par = min((len(goal), distances[goal]) for goal in goals)[1]
        steps = exercise.best_steps(graph)
        assert f"Par is {par}." in exercise.question and mark(exercise, after(start, steps))[0]
        assert "it takes 1 step" in mark(exercise, after(start, steps[:-1]))[1]
        assert f"par is {par}" in mark(exercise, after(start, [steps[0], steps[0], *steps]))[1]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", ["reach", "fewest"])
def test_whoever_follows_the_hints_from_any_walk_makes_par(kind, seed):
    exercise, source = make_exercise(kind, seed), random.Random(seed)
    for length in range(5):
        steps = [("lc", source.choice(exercise.graph.labels)) for _ in range(length)]
        for _ in range(exercise.par + 1):
            hint = mark(exercise, after(exercise.start, steps))[1]
            if undone := re.search(r"Undo (\d)", hint):
                del steps[-int(undone[1]) :]
            steps *= "Start again" not in hint
            steps += [("lc", label) for label in re.findall(r"try LC (?:at )?(\d)", hint)]
        assert len(steps) == exercise.par and mark(exercise, after(exercise.start, steps))[0]


@pytest.mark.parametrize("family", ["path:3", "star:6", "ring:5", "0-1-2 3-4-5 6"])
def test_a_graph_with_the_fewest_edges_still_makes_an_exercise(family):
    own = Workspace(read_graph(family).graph)
    exercise = make_exercise("fewest", 1, own)
    distances = twins.distances(exercise.graph)
    assert frozenset(own.start.edges) in distances
    assert exercise.par == min((len(member), distances[member]) for member in distances)[1] > 0


def test_a_version_1_link_opens_and_a_damaged_one_does_not():
    exercise = from_link(LINK)
    assert (exercise.kind, exercise.graph.edges, exercise.target.edges) == SAMPLE
    with pytest.raises(InputError, match="damaged"):
        from_link(LINK[:-5])


def test_a_worksheet_has_its_key_and_keeps_labels_as_text(cli):
    sheet = cli("worksheet", "'<b>'-x-y-z-'<b>'-y", "--count", 4)[1]
    assert sheet.count("<li>") == 8 and "Answer key" in sheet and "<b>" not in sheet
    assert "at most 9 vertices" in cli.error("worksheet", "ring:12")
