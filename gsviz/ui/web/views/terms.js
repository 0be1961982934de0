// A line for each term of art.
import { h } from "../base/dom.js";
import { openDialog } from "./dialog.js";

const TERMS = {
  "Graph state": "A qubit in |+⟩ for each vertex, and a CZ gate for each edge.",
  CZ: "The two-qubit gate that gives |11⟩ a minus sign. It is the costly one.",
  LC: "Local complementation: flip every pair among a vertex's neighbours. Single-qubit gates do it.",
  Pivot: "LC at one end of an edge, at the other, and at the first again.",
  Orbit: "All graphs that LC steps reach. Each is a member.",
  Class: "An orbit together with all its relabellings.",
  Isomorphic: "The same graph but for the vertices' labels.",
  Greedy: "Take the step, or the few steps, that remove most edges, until none does.",
  "Proven, best found": "Proven: nothing better exists. Best found: a search saw nothing better.",
  Stabilizer: "A product of Paulis that leaves the state as it is.",
  Clifford: "A gate that turns Paulis into Paulis, such as H, S and CZ.",
  Layer: "Two-qubit gates on different qubits, which run at the same time.",
  Stim: "A simulator for Clifford circuits, which checks every circuit shown here.",
  GHZ: "The state |0…0⟩ + |1…1⟩. Up to single-qubit gates it is the star.",
  "Bell pair": "Two qubits with one edge: one unit of entanglement.",
  "Cut rank": "The rank, with 1 + 1 = 0, of the edges between two sides: the Bell pairs that they share.",
  Matching: "Edges that share no vertex. The largest one across a cut is what grafting spends.",
  Mayor: "A processor's qubit for talking to other processors.",
  BURY: "A heuristic that puts whole neighbourhoods on one processor.",
  SAT: "A solver that searches for values which make a logical formula true.",
  BDD: "Binary decision diagram: a set of graphs as paths that share their nodes.",
  QuIDD: "A decision diagram whose leaves are a matrix's entries.",
  Fixpoint: "Apply all steps to all graphs so far, until nothing new comes.",
  "Induced subgraph": "Some of the vertices, with all the edges among them.",
  Spectrum: "The eigenvalues of the adjacency matrix.",
  "Phase estimation": "A circuit that writes a phase into qubits, as a binary number.",
};

export function showTerms(parent) {
  const rows = Object.entries(TERMS).map(([term, line]) => h("tr", null, h("th", { scope: "row" }, term), h("td", null, line)));
  openDialog(parent, "Terms", h("table.verdicts", null, rows));
}
