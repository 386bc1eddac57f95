// The picture itself, with its two boxes and the temperature under the pointer.

import { clamp, el } from "./dom.js";
import { degrees } from "./notation.js";

const BOXES = ["spot", "reference"];
const TAP_PIXELS = 6;
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Stage {
  boxes = {};
  tool = "reference";

  /** `changed` is told the box that was set, and the kind of pointer that set it. */
  constructor(words, changed) {
    this.words = words;
    this.changed = changed;
    this.canvas = el("canvas", { role: "img" });
    this.frame = el("div.tf-frame", {}, el("span", {}, words.frame));
    this.probe = el("div.tf-probe", { hidden: true });
    this.outlines = Object.fromEntries(BOXES.map((name) => [name, this.#outline(name)]));
    this.node = el(
      "div.tf-stage",
      {
        onpointerdown: (event) => this.#press(event),
        onpointermove: (event) => this.#move(event),
        onpointerup: (event) => this.#release(event),
        onpointercancel: () => this.#cancel(),
        onpointerleave: (event) => (this.probe.hidden ||= event.pointerType === "mouse"),
      },
      this.canvas,
      this.frame,
      ...Object.values(this.outlines),
      this.probe,
    );
  }

  #outline(name) {
    const attributes = { "data-box": name, role: "group", "aria-label": this.words[name] };
    const onkeydown = (event) => this.#nudge(name, event);
    const onkeyup = (event) => event.key in STEPS && this.editable && this.changed(name, "keyboard");
    return el(`div.tf-box.tf-${name}`, { ...attributes, onkeydown, onkeyup }, el("span.tf-reading"), el("i.tf-corner"));
  }

  show(thermal, picture, editable) {
    if (this.sha256 !== picture.sha256) {
      this.drag = null;
      this.probe.hidden = true;
    }
    Object.assign(this, { thermal, editable, sha256: picture.sha256 });
    this.node.style.setProperty("--ratio", thermal.width / thermal.height);
    this.node.classList.toggle("tf-editable", editable);
    this.canvas.setAttribute("aria-label", picture.name);
    this.frame.hidden = !thermal.frame;
    if (thermal.frame) this.#place(this.frame, thermal.frame);
    if (!this.drag) this.boxes = { spot: picture.spot ?? null, reference: picture.reference ?? null };
    // A picture on record with no box of its own still shows where it is hottest, under that name.
    this.names = { spot: this.words[picture.spot || editable ? "spot" : "hottestPixel"], reference: this.words.reference };
    if (!editable) this.boxes.spot ??= thermal.proposed;
    this.drawBoxes();
  }

  #place(node, box) {
    const { width, height } = this.thermal;
    node.style.left = `${(100 * (box.left - 1)) / width}%`;
    node.style.top = `${(100 * (box.top - 1)) / height}%`;
    node.style.width = `${(100 * (box.right - box.left + 1)) / width}%`;
    node.style.height = `${(100 * (box.bottom - box.top + 1)) / height}%`;
  }

  drawBoxes() {
    const { width, height } = this.thermal;
    const { spot, reference } = this.boxes;
    const spotIsHigher = !spot || !reference || spot.top <= reference.bottom;
    for (const [name, outline] of Object.entries(this.outlines)) {
      const box = this.boxes[name];
      outline.hidden = !box;
      if (!box) continue;
      this.#place(outline, box);
      outline.tabIndex = this.editable ? 0 : -1;
      const hottest = this.thermal.extremes(box)?.[1];
      outline.firstChild.textContent = `${this.names[name]} ${hottest == null ? "—" : degrees(hottest)}`;
      // The labels face away from each other, and stay on the picture.
      const above = (name === "spot") === spotIsHigher;
      outline.classList.toggle("tf-label-above", box.bottom > 0.88 * height || (above && box.top > 0.12 * height));
      outline.dataset.side = box.left < 0.2 * width ? "left" : box.right > 0.8 * width ? "right" : "";
    }
  }

  /** Names the boxes that reach beyond what the camera's own picture showed. */
  outsideFrame() {
    const frame = this.thermal.frame;
    const beyond = (box) =>
      box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom;
    return BOXES.filter((name) => frame && this.boxes[name] && beyond(this.boxes[name]));
  }

  /** Of the spot over the like joint. */
  rise() {
    const [spot, reference] = BOXES.map((name) => this.boxes[name] && this.thermal.extremes(this.boxes[name])?.[1]);
    return spot == null || reference == null ? 0 : spot - reference;
  }

  boxAround({ column, row }) {
    const { reach, width, height } = this.thermal;
    return {
      left: Math.max(column - reach, 1),
      right: Math.min(column + reach, width),
      top: Math.max(row - reach, 1),
      bottom: Math.min(row + reach, height),
    };
  }

  #pixel(event) {
    const area = this.node.getBoundingClientRect();
    const { width, height } = this.thermal;
    return {
      column: clamp(Math.floor(((event.clientX - area.left) / area.width) * width) + 1, 1, width),
      row: clamp(Math.floor(((event.clientY - area.top) / area.height) * height) + 1, 1, height),
    };
  }

  #press(event) {
    if (!event.isPrimary || event.button) return;
    event.preventDefault();
    this.#showProbe(event);
    if (!this.editable) return;
    this.node.setPointerCapture(event.pointerId);
    const outline = event.target.closest(".tf-box");
    // By place, since a browser gives a finger's touch to whatever small target is near.
    const edges = outline?.getBoundingClientRect();
    this.drag = {
      held: outline?.dataset.box,
      byCorner: edges && event.clientX > edges.right - 4 && event.clientY > edges.bottom - 4,
      from: this.#pixel(event),
      start: [event.clientX, event.clientY],
      before: { ...this.boxes },
    };
  }

  #move(event) {
    this.#showProbe(event);
    const drag = this.drag;
    if (!drag) return;
    drag.moved ||= Math.hypot(event.clientX - drag.start[0], event.clientY - drag.start[1]) > TAP_PIXELS;
    if (!drag.moved) return;
    const to = this.#pixel(event);
    const box = drag.before[drag.held];
    const [across, down] = [to.column - drag.from.column, to.row - drag.from.row];
    if (box) {
      this.boxes[drag.held] = drag.byCorner ? this.#resized(box, across, down) : this.#shifted(box, across, down);
    } else if (event.pointerType === "mouse") {
      // A finger that slides over the picture only reads temperatures.
      this.boxes[this.tool] = boxBetween(drag.from, to);
    }
    this.drawBoxes();
  }

  #release(event) {
    const drag = this.drag;
    if (!drag) return;
    this.drag = null;
    if (!drag.moved && !inside(drag.from, this.boxes[drag.held])) {
      // A box can be held a little outside its line, but a tap there is meant for the neighbouring joint.
      this.boxes[this.tool] = this.boxAround(drag.from);
      this.drawBoxes();
    }
    const name = BOXES.find((one) => this.boxes[one] !== drag.before[one]);
    this.probe.hidden ||= Boolean(name);
    if (name) this.changed(name, event.pointerType);
  }

  #cancel() {
    if (this.drag) this.boxes = this.drag.before;
    this.drag = null;
    this.drawBoxes();
  }

  #nudge(name, event) {
    if (!(event.key in STEPS) || !this.editable) return;
    event.preventDefault();
    event.stopPropagation();
    const [across, down] = STEPS[event.key].map((step) => step * Math.ceil(this.thermal.reach / 2));
    const box = this.boxes[name];
    this.boxes[name] = event.shiftKey ? this.#resized(box, across, down) : this.#shifted(box, across, down);
    this.drawBoxes();
  }

  #shifted(box, across, down) {
    across = clamp(across, 1 - box.left, this.thermal.width - box.right);
    down = clamp(down, 1 - box.top, this.thermal.height - box.bottom);
    return { left: box.left + across, right: box.right + across, top: box.top + down, bottom: box.bottom + down };
  }

  #resized(box, across, down) {
    const right = clamp(box.right + across, box.left, this.thermal.width);
    return { ...box, right, bottom: clamp(box.bottom + down, box.top, this.thermal.height) };
  }

  #showProbe(event) {
    const { column, row } = this.#pixel(event);
    const celsius = this.thermal.at(column, row);
    this.probe.hidden = Boolean(this.drag?.moved && this.drag.held);
    this.probe.textContent = celsius == null ? this.words.blank : degrees(celsius);
    this.probe.style.left = `${clamp((100 * column) / this.thermal.width, 9, 91)}%`;
    this.probe.style.top = `${(100 * row) / this.thermal.height}%`;
    this.probe.classList.toggle("tf-by-finger", event.pointerType === "touch");
    this.probe.classList.toggle("tf-below", row < 0.2 * this.thermal.height);
  }
}

function boxBetween(one, other) {
  return {
    left: Math.min(one.column, other.column),
    right: Math.max(one.column, other.column),
    top: Math.min(one.row, other.row),
    bottom: Math.max(one.row, other.row),
  };
}

function inside({ column, row }, box) {
  return box && box.left <= column && column <= box.right && box.top <= row && row <= box.bottom;
}
