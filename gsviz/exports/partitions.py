"""A partition, and the protocols that make its state, as files."""

import json

from gsviz.distribute.costs import Partition
from gsviz.distribute.grafting import plan
from gsviz.exports.kinds import Export
from gsviz.formats.cells import guarded


def _csv(partition: Partition) -> str:
    pairs = zip(partition.graph.labels, partition.assignment, strict=True)
    return "vertex,processor\n" + "".join(f"{guarded(label)},{part}\n" for label, part in pairs)


def _steps(partition: Partition) -> str:
    made = plan(partition)
    return (
        json.dumps({"mayors": made.graph.labels[partition.graph.order :], "steps": made.steps})
        + "\n"
    )


PARTITION_EXPORTS: dict[str, Export[Partition]] = {
    "csv": Export("CSV", "partition.csv", _csv),
    "json": Export(
        "JSON", "partition.json", lambda partition: json.dumps(partition.to_json()) + "\n"
    ),
    "steps": Export("Grafting steps", "grafting.json", _steps),
    "stim": Export(
        "Grafting in Stim", "grafting.stim", lambda partition: plan(partition).to_stim()
    ),
    "stim-cut-rank": Export(
        "Cut rank in Stim", "cut-rank.stim", lambda p: plan(p, "cut-rank").to_stim()
    ),
}
