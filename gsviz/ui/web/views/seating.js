// Seats each processor's vertices on a ring, with its mayor on the side towards the others.
import { apart } from "../graph/curves.js";
import { around, processorColour, processorDiscs } from "./processors.js";

const MATCHED_WEIGHT = 4;

/** The positions are in the order of `parts`, and then the mayors'. */
export function layOut(parts, withMayors) {
  const discs = processorDiscs(parts.length).map((disc) => ({ ...disc, tall: parts.length === 2 ? 2 : 1 }));
  const seat = (disc, size, j) => {
    const turn = (j + (withMayors ? 1 : 0.5)) / (size + withMayors);
    return around(disc, size + withMayors > 1 ? 0.68 : 0, disc.inward + 2 * Math.PI * turn);
  };
  const seats = parts.flatMap((part, i) => part.map((_, j) => seat(discs[i], part.length, j)));
  const mayors = withMayors ? discs.map((disc) => around(disc, 0.72, disc.inward)) : [];
  const title = (i) => (parts.length > 4 ? `P${i}` : `processor ${i}`);
  const regions = discs.map((disc, i) => ({ ...disc, colour: processorColour(i), title: title(i) }));
  return { positions: [...seats, ...mayors], regions };
}

/** Swaps seats within a processor while that shortens the edges, which also uncrosses them. */
export function untangled(parts, edges, matched) {
  const order = parts.flat();
  const { positions } = layOut(parts, false);
  const at = new Map(order.map((label, i) => [label, positions[i]]));
  const pulls = new Map(order.map((label) => [label, []]));
  for (const [pairs, weight] of [[edges, 1], [matched, MATCHED_WEIGHT]]) {
    for (const [u, v] of pairs) {
      pulls.get(u).push([v, weight]);
      pulls.get(v).push([u, weight]);
    }
  }
  const strain = (u) => pulls.get(u).reduce((sum, [v, weight]) => sum + weight * apart(at.get(u), at.get(v)), 0);
  const swap = (part, i, j) => {
    const [u, v] = [part[i], part[j]];
    const seat = at.get(u);
    at.set(u, at.get(v)).set(v, seat);
    [part[i], part[j]] = [v, u];
  };
  const seated = parts.map((part) => [...part]);
  for (let improved = true; improved; ) {
    improved = false;
    for (const part of seated) {
      for (let i = 0; i < part.length; i++) {
        for (let j = 0; j < i; j++) {
          const before = strain(part[i]) + strain(part[j]);
          swap(part, i, j);
          if (strain(part[i]) + strain(part[j]) < before - 1e-9) improved = true;
          else swap(part, i, j);
        }
      }
    }
  }
  return seated;
}
