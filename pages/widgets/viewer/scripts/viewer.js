// One picture, with its visible photo and the same board's picture from last time beside it.

import { button, el, fill } from "./dom.js";
import { degrees } from "./notation.js";
import { Scale } from "./scale.js";
import { Settings } from "./settings.js";
import { Stage } from "./stage.js";
import { address, load } from "./thermal.js";

export class Viewer {
  #turn = 0;
  #changes = 0;

  /** `marked` is given the picture with its new boxes or settings, the box that was set, and the kind of pointer. */
  constructor(asset, words, marked) {
    Object.assign(this, { asset, words, marked });
    this.stage = new Stage(words, (box, pointer) => this.#mark(this.stage.boxes, box, pointer));
    this.scale = new Scale(words, () => this.#paint(true));
    this.settings = new Settings(words, (typed) => this.#change(typed));
    this.own = el("img.tf-own");
    this.photo = this.#pane(el("img", { alt: words.photo, fetchpriority: "high" }));
    this.earlier = this.#pane(el("canvas"));
    this.side = el("div.tf-side", {}, this.photo, this.earlier);
    this.tools = ["reference", "spot"].map((name) => button(words[name], (event) => this.#take(name, event), { name }));
    this.clear = button(words.clear, () => this.#mark({ reference: null }));
    const hottest = button(words.hottest, () => this.#mark({ spot: this.thermal.proposed }, "spot"));
    const choice = el("span.tf-choice", {}, ...this.tools);
    this.toolbar = el("div.tf-bar", {}, el("span.tf-note", {}, words.tapSets), choice, hottest, this.clear);
    this.units = el("div.tf-bar", {}, words.unit, ...["c", "f"].map((unit) => this.#unitButton(unit)));
    this.remarks = el("div.tf-remarks", { role: "status" });
    this.panes = el("div.tf-panes", {}, el("div.tf-main", {}, this.stage.node, this.own), this.side);
    this.controls = el("div.tf-controls", {}, this.toolbar, this.scale.node);
    this.node = el("div.tf-viewer", { hidden: true });
    this.node.append(this.panes, this.controls, this.remarks, this.units, this.settings.node);
  }

  #pane(picture) {
    const onclick = () => pane.classList.toggle("tf-enlarged");
    const pane = el("button.tf-pane", { type: "button", title: this.words.enlarge, onclick }, picture, el("span"));
    return pane;
  }

  #unitButton(unit) {
    return button(`°${unit.toUpperCase()}`, () => this.#change({ unit }), { name: unit });
  }

  async show(picture, { editable, earlier }) {
    const turn = ++this.#turn;
    const another = this.picture?.sha256 !== picture.sha256;
    Object.assign(this, { picture, editable, earlierPicture: earlier });
    if (another) {
      this.problem = "";
      this.node.inert = true; // A tap now would set a box by the picture that is still on show.
      this.node.classList.add("tf-loading");
    }
    const thermal = await load(this.asset, picture).catch((error) => error);
    if (turn !== this.#turn) return;
    // A setting that was changed in the meantime has made these temperatures stale.
    const [loaded, wanted] = [picture, this.picture].map((one) => address(this.asset, one, "temperatures"));
    if (loaded !== wanted) return this.show(this.picture, { editable, earlier });
    this.thermal = thermal instanceof Error ? null : thermal;
    if (!this.thermal) this.problem = thermal.message || this.words.offline;
    if (another) {
      this.stage.tool = picture.spot ? "reference" : "spot";
      for (const pane of this.side.children) pane.classList.remove("tf-enlarged");
    }
    this.#draw();
    this.node.hidden = this.node.inert = false;
    this.node.classList.remove("tf-loading");
    this.node.dataset.shown = picture.name;
  }

  /** Has a picture ready before it is asked for. */
  async prepare(picture) {
    const thermal = await load(this.asset, picture).catch(() => null);
    if (thermal?.hasPhoto) new Image().src = address(this.asset, picture, "photo");
  }

  #draw() {
    const { thermal, picture, editable } = this;
    const measurable = Boolean(thermal?.hasTemperatures);
    this.panes.hidden = !thermal;
    this.stage.node.hidden = this.controls.hidden = this.settings.node.hidden = !measurable;
    this.own.hidden = measurable;
    this.toolbar.hidden = !editable;
    this.units.hidden = !editable || !thermal?.takesUnit;
    for (const one of this.units.children) one.ariaPressed = one.name === picture.unit;
    if (measurable) {
      this.stage.show(thermal, picture, editable);
      this.settings.show(thermal, picture, editable);
    } else if (thermal) {
      setSource(this.own, address(this.asset, picture, "own"));
      this.own.alt = picture.name;
    }
    // A plain photo is its own visible photo.
    this.photo.hidden = !thermal?.hasPhoto || thermal.isPhoto;
    if (!this.photo.hidden) setSource(this.photo.firstChild, address(this.asset, picture, "photo"));
    this.photo.lastChild.textContent = this.words.photo;
    this.#paint(false);
    this.#drawControls();
  }

  #drawControls() {
    for (const tool of this.tools) tool.ariaPressed = tool.name === this.stage.tool;
    this.clear.hidden = !this.picture.reference;
    const outside = this.thermal?.hasTemperatures && this.stage.outsideFrame().length;
    const problems = [this.problem, outside && this.words.outsideFrame].filter(Boolean);
    this.remarks.replaceChildren(
      ...problems.map((text) => el("p.tf-remark.tf-bad", {}, text)),
      ...(this.thermal?.remarks ?? []).map((text) => el("p.tf-remark.tf-caution", {}, text)),
    );
  }

  #paint(again) {
    if (this.thermal?.hasTemperatures && (again || this.painted !== this.thermal)) {
      this.scale.fit(this.thermal);
      this.thermal.paint(this.stage.canvas, this.scale.stops, this.scale.span);
      this.painted = this.thermal;
    }
    this.earlier.hidden = !this.earlierPicture;
    this.side.hidden = this.photo.hidden && this.earlier.hidden;
    if (this.earlierPicture) this.#paintEarlier(this.earlierPicture);
  }

  /** In the colours of today's picture, so that the two can be compared by eye. */
  async #paintEarlier(picture) {
    const [canvas, caption] = this.earlier.children;
    if (this.earlier.sha256 !== picture.sha256) {
      this.earlier.sha256 = picture.sha256;
      canvas.height = 0;
      caption.textContent = picture.title;
    }
    const thermal = await load(this.asset, picture).catch((error) => error);
    if (this.earlier.sha256 !== picture.sha256) return;
    if (thermal instanceof Error) {
      caption.textContent = `${picture.title}. ${this.words.notHeld}`;
    } else if (thermal.hasTemperatures) {
      const together = this.thermal?.hasTemperatures;
      thermal.paint(canvas, together ? this.scale.stops : thermal.palette, together ? this.scale.span : thermal.span);
      caption.textContent = fill(this.words.earlier, { title: picture.title, hottest: degrees(thermal.span[1]) });
    } else {
      const image = new Image();
      image.onload = () => {
        if (this.earlier.sha256 !== picture.sha256) return;
        Object.assign(canvas, { width: image.width, height: image.height });
        canvas.getContext("2d").drawImage(image, 0, 0);
      };
      image.src = address(this.asset, picture, "own");
    }
  }

  /** From the keyboard, which cannot tap, a missing box starts in the middle and takes the arrow keys. */
  #take(name, event) {
    this.stage.tool = name;
    if (event.detail === 0) {
      const middle = { column: Math.ceil(this.thermal.width / 2), row: Math.ceil(this.thermal.height / 2) };
      if (!this.picture[name]) this.#mark({ [name]: this.stage.boxAround(middle) });
      this.stage.outlines[name].focus();
    }
    this.#drawControls();
  }

  #mark(changes, box, pointer) {
    this.picture = { ...this.picture, ...changes };
    this.problem = "";
    if (box === "spot") this.stage.tool = "reference";
    this.#draw();
    this.marked(this.picture, box, pointer);
  }

  async #change(typed) {
    const { sha256 } = this.picture;
    const change = ++this.#changes;
    const thermal = await load(this.asset, { ...this.picture, ...typed }).catch((error) => error);
    if (sha256 !== this.picture.sha256 || change !== this.#changes) return;
    if (thermal instanceof Error) {
      this.problem = fill(this.words.notChanged, { cause: thermal.message || this.words.offline });
      this.#drawControls();
      return;
    }
    this.thermal = thermal;
    const { emissivity, reflected_c, proposed } = thermal;
    const spot = this.picture.spot ?? (typed.unit ? proposed : null);
    this.#mark({ emissivity, reflected_c, unit: typed.unit ?? this.picture.unit, spot });
  }
}

/** The last picture would stay on show, under the wrong name, until the next had arrived. */
function setSource(image, source) {
  if (image.getAttribute("src") === source) return;
  image.removeAttribute("src");
  image.src = source;
}

/** The parts of a picture that the server stores. */
export function marks({ sha256, name, emissivity, reflected_c, unit, spot, reference }) {
  return { sha256, picture: { sha256, name, emissivity, reflected_c, unit, spot, reference } };
}
