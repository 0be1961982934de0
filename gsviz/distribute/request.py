"""What a partition must respect: the processors' capacities, and vertices pinned to them."""

import random
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from gsviz.core.errors import InputError, counted, quoted
from gsviz.core.graph import Graph


@dataclass(frozen=True)
class Request:
    """Without given capacities they add up to the vertex count, and differ by at most one."""

    graph: Graph
    capacities: tuple[int, ...]
    pins: Mapping[int, int]

    @cached_property
    def neighbours(self) -> list[list[int]]:
        return self.graph.neighbour_lists()

    @classmethod
    def of(
        cls,
        graph: Graph,
        parts: int,
        capacities: Sequence[int] | None = None,
        pins: Mapping[str, int] | None = None,
        needed: int | None = None,
    ) -> "Request":
        """`needed` is how many qubits the processors hold at once, if not the whole graph."""
        n = graph.order
        needed = n if needed is None else needed
        if not n:
            raise InputError("the graph has no vertex to place")
        if not 1 <= parts <= n:
            vertices = counted(n, "vertex", "vertices")
            raise InputError(
                f"a graph of {vertices} cannot be split over {counted(parts, 'processor')}; "
                f"ask for {f'1 to {n:,}' if n > 1 else 1}"
            )
        for label, part in (pins or {}).items():
            if not 0 <= part < parts:
                raise InputError(
                    f"{quoted(label)} is pinned to processor {part}, and there are only 0 to "
                    f"{parts - 1}"
                )
        pinned = {graph.index(label): part for label, part in (pins or {}).items()}
        load = Counter(pinned.values())
        if capacities is None:
            larger = set(sorted(range(parts), key=lambda part: -load[part])[: needed % parts])
            capacities = [needed // parts + (part in larger) for part in range(parts)]
        if len(capacities) != parts:
            raise InputError(
                f"there must be one capacity for each processor: {parts:,}, and not "
                f"{len(capacities):,}"
            )
        if min(capacities) < 0:
            raise InputError(f"the capacity {min(capacities):,} is negative")
        if sum(capacities) < needed:
            raise InputError(
                f"the capacities add up to {sum(capacities):,}, and "
                f"{counted(needed, 'qubit')} must fit"
            )
        for part, count in load.items() if needed == n else ():
            if count > capacities[part]:
                raise InputError(
                    f"{counted(count, 'vertex is', 'vertices are')} pinned to processor {part}, "
                    f"which holds {capacities[part]:,}"
                )
        return cls(graph, tuple(min(each, n) for each in capacities), pinned)

    @cached_property
    def _component_count(self) -> int:
        return len(self.graph.components())

    def proves_fewest(self, bell_pairs: int) -> bool:
        """Each processor that the graph needs costs a Bell pair, but for one in each component."""
        held = accumulate(sorted(self.capacities, reverse=True), initial=0)
        spare = sum(qubits < self.graph.order for qubits in held) - bell_pairs
        return not bell_pairs or (spare > 0 and self._component_count <= spare)

    def sizes(self) -> list[int]:
        """Part sizes that fit and add up to the vertex count, filling the largest first."""
        load = Counter(self.pins.values())
        sizes = [load[part] for part in range(len(self.capacities))]
        left = self.graph.order - len(self.pins)
        for part in sorted(range(len(sizes)), key=lambda part: -self.capacities[part]):
            more = min(left, self.capacities[part] - sizes[part])
            sizes[part], left = sizes[part] + more, left - more
        return sizes

    def dealt(self, source: random.Random) -> list[int]:
        slots = [part for part, size in enumerate(self.sizes()) for _ in range(size)]
        source.shuffle(slots)
        return self.repaired(slots) if self.pins else slots

    def repaired(self, assignment: Sequence[int]) -> list[int]:
        """With the pins in place, and the least attached vertices moved off overfull processors."""
        parts = [self.pins.get(v, part) for v, part in enumerate(assignment)]
        load = Counter(parts)
        room = {part: each - load[part] for part, each in enumerate(self.capacities)}
        while min(room.values()) < 0:
            free = [part for part in room if room[part] > 0]
            options = []
            for v, part in enumerate(parts):
                if room[part] < 0 and v not in self.pins:
                    around = Counter(parts[u] for u in self.neighbours[v])
                    to = max(
                        (p for p in around if room[p] > 0), key=around.__getitem__, default=free[0]
                    )
                    options.append((around[part] - around[to], v, to))
            for _, v, to in sorted(options):
                if room[parts[v]] < 0 < room[to]:
                    room[parts[v]], room[to], parts[v] = room[parts[v]] + 1, room[to] - 1, to
        return parts
