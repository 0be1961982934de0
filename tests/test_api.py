from xml.etree import ElementTree

import networkx as nx
import pytest

import gsviz


def test_results_come_back_on_the_callers_own_nodes():
    graph = nx.grid_2d_graph(2, 2)
    graph.nodes[0, 0]["colour"] = "red"
    best = gsviz.fewest_edges(graph)
    assert best.optimal and best.graph.number_of_edges() == 3
    assert best.graph.nodes[0, 0] == {"colour": "red"}
    assert nx.utils.graphs_equal(gsviz.replay(graph, best.steps), best.graph)
    assert graph.number_of_edges() == 4


def test_the_transition_graph_names_the_qubit_of_each_step():
    transitions = gsviz.find_orbit(nx.cycle_graph(4)).transition_graph()
    assert len(transitions) == 11
    for first, second, qubits in transitions.edges(data="qubits"):
        after = gsviz.local_complement(transitions.nodes[first]["graph"], qubits[0])
        assert nx.utils.graphs_equal(after, transitions.nodes[second]["graph"])


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (nx.DiGraph([(0, 1)]), "undirected"),
        (nx.Graph([(0, 0)]), "self-loop"),
        (nx.Graph([(1, "1")]), "both print"),
        ("0-1", "gsviz.read"),
    ],
)
def test_what_is_no_graph_state_is_refused(graph, cause):
    with pytest.raises(gsviz.InputError, match=cause):
        gsviz.find_orbit(graph)


def test_notes_of_the_reader_are_warnings():
    with pytest.warns(UserWarning, match="twice"):
        assert gsviz.read("0-1, 1-0").number_of_edges() == 1


def test_graphs_orbits_and_results_are_pictures_in_a_notebook():
    graph = gsviz.read("a-b-c-d-a-c")
    results = [
        graph,
        gsviz.find_orbit(graph),
        gsviz.fewest_edges(graph),
        gsviz.prepare(graph),
        gsviz.find_steps(graph, gsviz.local_complement(graph, "a")),
        gsviz.partition(graph, 2, method="bury"),
    ]
    for result in results:
        assert "a" in set(ElementTree.fromstring(result._repr_svg_()).itertext())


def test_every_public_name_is_there_and_documented():
    assert all(getattr(gsviz, name).__doc__ for name in gsviz.__all__)
