// Plays a fixed list of moves, with buttons to run and to step. It changes nobody's graph.
import { button, h, setEnabled, setText } from "../base/dom.js";
import { Picture } from "./picture.js";
import { Player } from "./player.js";
import { Caption, Strip } from "./transport.js";
import { Timeline } from "./workspace.js";

export class Playback {
  #timeline = null;
  #running = false;

  /** `onFrame(frame, done)` hears how many moves are complete. */
  constructor(name, onFrame = () => {}, widest = undefined) {
    this.onFrame = onFrame;
    this.picture = new Picture(name, widest);
    this.picture.draggable = false;
    this.player = new Player(() => this.#draw());
    this.caption = new Caption(this.player);
    this.strip = new Strip("Steps", (cursor, scrubbing) => this.seek(cursor, !scrubbing && Math.abs(cursor - this.cursor) === 1));
    this.play = button("▶ Play", () => this.#toggle(), { class: "primary run" });
    this.back = button("Back", () => this.seek(this.cursor - 1));
    this.forward = button("Step", () => this.seek(this.cursor + 1));
    this.buttons = h("div.bar", null, this.play, this.back, this.forward);
  }

  load(start, moves, positions, hint, cursor = 0) {
    Object.assign(this, { moves, positions, hint });
    this.#timeline = new Timeline(start, moves);
    this.seek(cursor, false);
  }

  seek(cursor, animate = true, running = false) {
    this.cursor = Math.min(Math.max(cursor, 0), this.moves.length);
    this.#running = running;
    this.strip.draw(this.moves, this.cursor);
    this.player.follow(this.#timeline, this.#timeline.ends[this.cursor], { animate });
    this.#draw();
  }

  redraw(positions = this.positions) {
    this.positions = positions;
    if (this.#timeline) this.#draw();
  }

  #toggle() {
    if (this.#running) return this.seek(this.cursor);
    if (this.cursor === this.moves.length) this.seek(0, false);
    this.seek(this.cursor + 1, true, true);
  }

  #draw() {
    const { frame } = this.player;
    if (this.#running && !frame.step) {
      if (this.cursor < this.moves.length) return this.seek(this.cursor + 1, true, true);
      this.#running = false;
    }
    this.picture.draw({ positions: this.positions, frame, ...this.decoration?.(frame) });
    this.caption.draw(frame, this.hint, this.hintAtEnd && this.cursor === this.moves.length);
    setText(this.play, this.#running ? "Pause" : "▶ Play");
    setEnabled(this.play, this.moves.length > 0);
    setEnabled(this.back, this.cursor > 0);
    setEnabled(this.forward, this.cursor < this.moves.length);
    this.onFrame(frame, frame.step ? frame.number : this.cursor);
  }
}
