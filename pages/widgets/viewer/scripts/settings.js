// Emissivity and reflected temperature, and what else the file says. The server reads what is typed.

import { el, fill } from "./dom.js";
import { inFahrenheit, number, shownTemperature } from "./notation.js";

const SETTINGS = ["emissivity", "reflected_c"];

function written(name, value) {
  if (value == null) return "";
  return number(name === "reflected_c" ? Number(shownTemperature(value).toFixed(2)) : value);
}

export class Settings {
  #beingTyped = null;
  /** The values that the fields were filled from. */
  #filled = {};

  /** `changed` is given both settings, as an address names them. */
  constructor(words, changed) {
    this.words = words;
    const oninput = (event) => (this.#beingTyped = event.target);
    const onblur = () => (this.#beingTyped = null);
    const onchange = () => {
      this.#beingTyped = null;
      changed(Object.assign({}, ...SETTINGS.map((name, at) => this.#asked(name, this.fields[at].value))));
    };
    this.fields = SETTINGS.map(() => el("input.tf-setting", { inputmode: "decimal", oninput, onblur, onchange }));
    this.labels = el("div.tf-bar", {}, ...SETTINGS.map((name, at) => el("label", {}, words[name], this.fields[at])));
    this.summary = el("summary");
    this.fixed = el("p.tf-note");
    this.facts = el("dl.tf-facts");
    this.node = el("details.tf-settings", {}, this.summary, this.labels, this.fixed, this.facts);
  }

  /** A field that was left alone gives the value that it had, which its text may have rounded. */
  #asked(name, text) {
    if (text === written(name, this.#filled[name])) return { [name]: this.#filled[name] };
    return name === "reflected_c" && inFahrenheit() ? { reflected_c: null, reflected_f: text } : { [name]: text };
  }

  show(thermal, { sha256 }, editable) {
    this.labels.hidden = !editable || Boolean(thermal.fixed);
    this.fixed.textContent = editable ? (thermal.fixed ?? "") : "";
    if (this.thermal === thermal) return;
    const before = this.sha256 === sha256 ? this.thermal : null;
    Object.assign(this, { thermal, sha256 });
    SETTINGS.forEach((name, at) => {
      // The server's answers come late, and must not undo what has been typed since.
      const kept = before && (before[name] === thermal[name] || this.fields[at] === this.#beingTyped);
      if (!kept) {
        this.#filled[name] = thermal[name];
        this.fields[at].value = written(name, thermal[name]);
      }
      this.fields[at].placeholder = fill(this.words.camerasOwn, { value: written(name, thermal.stored[at]) });
    });
    const emissivity = thermal.emissivity ?? thermal.stored[0];
    const changed = SETTINGS.some((name, at) => thermal[name] != null && thermal[name] !== thermal.stored[at]);
    const title = changed ? this.words.settingsChanged : this.words.settings;
    this.summary.textContent = emissivity == null ? this.words.aboutFile : fill(title, { emissivity });
    this.facts.replaceChildren(...thermal.facts.flatMap(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]));
  }
}
