import subprocess
import sys

import pytest

from gsviz.core.families import WORKED_EXAMPLE
from tests import twins

EXAMPLE = "0-2 0-4 0-5 1-4 1-5 2-4 2-5 3-4 3-5"


def test_convert(cli):
    assert cli.json("convert", "q10-q2") == [{"vertices": ["q2", "q10"], "edges": [["q2", "q10"]]}]
    assert cli("convert", "ring:5", "--to", "graph6") == (0, "Dhc\n", "")


@pytest.mark.parametrize("engine", ["bdd", "symbolic", "enumerate"])
def test_orbit(cli, engine):
    (record,) = cli.json("orbit", EXAMPLE, "--engine", engine)
    assert (
        record.items() >= {"size": 39, "min_edges": 5, "min_members": 8, "engine": engine}.items()
    )
    assert cli.json("orbit", "ring:5", "--engine", engine, "--up-to-isomorphism")[0]["size"] == 3


@pytest.mark.parametrize(
    ("options", "edges", "optimal"),
    [(["exact"], 5, True), (["greedy"], 7, False), (["greedy", "--depth", 2], 5, True)],
)
def test_minimize_steps_replay_to_its_graph(cli, options, edges, optimal):
    (record,) = cli.json("minimize", EXAMPLE, "--method", *options)
    assert (record["edge_count"], record["optimal"]) == (edges, optimal)
    listed = {tuple(map(int, edge)) for edge in record["graph"]["edges"]}
    assert twins.replay(WORKED_EXAMPLE, record["steps"]) == listed


def test_a_file_of_graph6_lines_is_a_batch(cli, tmp_path):
    (tmp_path / "many.g6").write_text("Dhc\nBw\n@\n")
    assert [record["size"] for record in cli.json("orbit", tmp_path / "many.g6")] == [132, 4, 1]


def test_running_out_of_time_is_no_error(cli):
    assert cli.json("orbit", "petersen", "--time-limit", 0)[0]["size"] is None
    assert cli.json("minimize", "random:14,0.6,1", "--time-limit", 0)[0]["optimal"] is False


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["orbit", "0-1, 1-1"], "line 1: a self-loop at '1'"),
        (["orbit", "missing.txt"], "cannot read 'missing.txt'"),
        (["orbit", "ring:5", "--engine", "magic"], "--engine"),
        (["orbit", "ring:5", "--time-limit", "soon"], "no number of seconds"),
        (["minimize", "ring:5", "--method", "greedy", "--depth", "0"], "depth is 0"),
        (["orbit", "random:30,0.5,1"], "use minimize"),
        (["dance"], "invalid choice"),
        ([], "COMMAND"),
    ],
)
def test_bad_input_exits_2_with_one_line(cli, words, cause):
    assert cause in cli.error(*words)


def test_the_module_reads_standard_input_without_streamlit():
    command = [sys.executable, "-X", "importtime", "-m", "gsviz", "orbit", "-"]
    done = subprocess.run(command, input="0 1\n1 2\n", capture_output=True, text=True, check=True)
    assert done.stdout.startswith("4 members") and "streamlit" not in done.stderr
