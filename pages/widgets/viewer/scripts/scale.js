// The palette and the span. They change how a picture looks, and never a reading.

import { button, el, menu, setChoices } from "./dom.js";
import { degreeUnit, degrees, number, shownTemperature, typedTemperature } from "./notation.js";
import { PALETTES } from "./thermal.js";

const REMEMBERED = "thermofleet palette";

export class Scale {
  /** Null while it follows each picture. A span that was set stays, so that pictures can be compared. */
  chosen = null;

  constructor(words, repaint) {
    this.repaint = repaint;
    this.palettes = menu(words.palette, (name) => {
      localStorage.setItem(REMEMBERED, name);
      repaint();
    });
    setChoices(this.palettes, Object.keys(PALETTES).map((name) => [name, words[name]]));
    if (localStorage.getItem(REMEMBERED) in PALETTES) this.palettes.value = localStorage.getItem(REMEMBERED);
    const ends = [words.coldEnd, words.hotEnd];
    this.fields = ends.map((label, end) => {
      const onchange = (event) => this.#set(end, typedTemperature(event.target.value));
      return el("input.tf-end", { "aria-label": label, title: label, inputmode: "decimal", onchange });
    });
    this.sliders = ends.map((label, end) => {
      const oninput = (event) => this.#set(end, event.target.valueAsNumber);
      const onpointerup = (event) => event.target.blur();
      return el("input", { type: "range", step: 0.1, "aria-label": label, oninput, onpointerup });
    });
    this.bar = el("div.tf-span", {}, ...this.sliders);
    this.automatic = button(words.automatic, () => {
      this.chosen = null;
      repaint();
    });
    const [cold, hot] = this.fields;
    this.node = el("div.tf-bar.tf-colours", {}, this.palettes, cold, this.bar, hot, degreeUnit(), this.automatic);
  }

  #set(end, celsius) {
    if (Number.isFinite(celsius)) {
      const [cold, hot] = this.span;
      this.chosen = end ? [Math.min(cold, celsius - 1), celsius] : [celsius, Math.max(hot, celsius + 1)];
    }
    this.repaint();
  }

  /** Takes the span and the colours for this picture, and shows them. */
  fit(thermal) {
    this.span = this.chosen ?? thermal.span;
    this.stops = PALETTES[this.palettes.value] ?? thermal.palette;
    const least = Math.floor(Math.min(thermal.span[0] - 5, this.span[0]));
    const most = Math.ceil(Math.max(thermal.span[1] + 5, this.span[1]));
    this.span.forEach((celsius, end) => {
      this.fields[end].value = number(shownTemperature(celsius), 1);
      Object.assign(this.sliders[end], { min: least, max: most, value: celsius, ariaValueText: degrees(celsius) });
    });
    const [from, to] = this.span.map((celsius) => (100 * (celsius - least)) / (most - least));
    const last = this.stops.length - 1;
    const position = (place) => from + (to - from) * (place / last) ** (1 / thermal.gamma);
    const colours = this.stops.map((colour, place) => `rgb(${colour}) ${position(place)}%`);
    this.bar.style.background = `linear-gradient(to right, ${colours})`;
    this.automatic.disabled = !this.chosen;
  }
}
