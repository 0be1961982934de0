// A small immutable graph, with the same steps and moves as core/steps.py and core/moves.py.

export class Graph {
  constructor(labels, matrix = new Uint8Array(labels.length ** 2)) {
    this.labels = labels;
    this.order = labels.length;
    this.matrix = matrix;
  }

  static fromJSON({ vertices, edges }) {
    const graph = new Graph(vertices);
    for (const [u, v] of edges) graph.#flip(graph.index(u), graph.index(v));
    return graph;
  }

  toJSON() {
    return { vertices: this.labels, edges: this.edges.map((edge) => edge.map((v) => this.labels[v])) };
  }

  index(label) {
    return this.labels.indexOf(label);
  }

  has(u, v) {
    return this.matrix[u * this.order + v] === 1;
  }

  neighbours(v) {
    return [...this.labels.keys()].filter((u) => this.has(u, v));
  }

  #edges = null;

  get edges() {
    this.#edges ??= this.pairs().filter(([u, v]) => this.has(u, v));
    return this.#edges;
  }

  pairs() {
    const pairs = [];
    for (let u = 0; u < this.order; u++) for (let v = u + 1; v < this.order; v++) pairs.push([u, v]);
    return pairs;
  }

  /** The same edges between the vertices named, in the order given. New names are isolated. */
  on(labels) {
    const graph = new Graph(labels);
    const places = this.labels.map((label) => labels.indexOf(label));
    for (const [u, v] of this.edges) if (places[u] >= 0 && places[v] >= 0) graph.#flip(places[u], places[v]);
    return graph;
  }

  /** By labels, whatever their order. */
  equals(other) {
    if (this === other) return true;
    if (this.order !== other.order || other.labels.some((label) => this.index(label) < 0)) return false;
    return other.on(this.labels).matrix.every((entry, i) => entry === this.matrix[i]);
  }

  /** Besides Python's steps there is ["gate", v, w, pairs, caption, measured]: any change, and what it toggles. */
  after([kind, first, second, pairs = []]) {
    const [v, w] = [this.index(first), this.index(second)];
    const graph = new Graph(this.labels, this.matrix.slice());
    const neighbours = this.neighbours(v);
    for (const [a, b] of pairs) graph.#flip(this.index(a), this.index(b));
    if (kind === "flip") graph.#flip(v, w);
    if (kind === "delete") for (const u of neighbours) graph.#flip(u, v);
    if (kind === "lc") for (const a of neighbours) for (const b of neighbours) if (a < b) graph.#flip(a, b);
    return graph;
  }

  afterAll(steps) {
    return steps.reduce((graph, step) => graph.after(step), this);
  }

  #flip(u, v) {
    this.matrix[u * this.order + v] ^= 1;
    this.matrix[v * this.order + u] ^= 1;
  }
}

export function stepsOf(move) {
  const [kind, v, w] = move;
  if (["lc", "flip", "gate"].includes(kind)) return [move];
  if (kind === "pivot") return [["lc", v], ["lc", w], ["lc", v]];
  if (kind === "y") return [["lc", v], ["delete", v]];
  if (kind === "x" && w !== undefined) return [["lc", w], ["lc", v], ["delete", v], ["lc", w]];
  return [["delete", v]];
}

/** The edges that come and go between two graphs on the same vertices. */
export function difference(before, after) {
  return {
    added: after.edges.filter(([u, v]) => !before.has(u, v)),
    removed: before.edges.filter(([u, v]) => !after.has(u, v)),
    kept: before.edges.filter(([u, v]) => after.has(u, v)),
  };
}
