// Sending a card to the server a file at a time, so that neither side holds all of it.

import { button, el, fill } from "./dom.js";

const AT_ONCE = 2;
const uploaders = new Map();

/** It outlives its component, so that an upload goes on while another step is on show. */
export function uploaderOf(data, finished) {
  if (!uploaders.has(data.upload.address)) uploaders.set(data.upload.address, new Uploader(data.upload, data.words));
  return Object.assign(uploaders.get(data.upload.address), { finished });
}

class Uploader {
  #queue = [];
  #workers = 0;

  constructor(target, words) {
    Object.assign(this, { target, words });
    const picker = (label, more) => {
      const onchange = () => {
        this.add([...input.files].map((file) => ({ file, path: file.webkitRelativePath || file.name })));
        input.value = "";
      };
      const input = el("input", { type: "file", multiple: true, hidden: true, onchange, ...more });
      return [button(label, () => input.click()), input];
    };
    this.buttons = el("span.tf-bar", {}, ...picker(words.addFiles), ...picker(words.addFolder, { webkitdirectory: true }));
    this.bar = el("progress", { "aria-label": words.progressTitle });
    this.text = el("span", { role: "status" });
    this.progress = el("div.tf-bar.tf-progress", { hidden: true }, this.bar, this.text, button(words.stop, () => this.#stop()));
    addEventListener("beforeunload", (event) => this.#workers && event.preventDefault());
  }

  async dropped(transfer) {
    // The browser takes these away as soon as anything is awaited.
    const items = [...transfer.items].filter((item) => item.kind === "file");
    const sources = items.map((item) => item.webkitGetAsEntry() ?? item.getAsFile());
    const found = [];
    for (const source of sources) await collect(source, found);
    this.add(found);
  }

  add(files) {
    if (!files.length) return;
    if (!this.#workers) this.tally = { total: 0, done: 0, added: 0, already_there: 0, refused: [], stopped: null };
    this.tally.total += files.length;
    this.#queue = this.#queue.concat(files);
    this.#report();
    while (this.#workers < AT_ONCE) this.#work();
  }

  #stop(why = this.words.stopped) {
    this.tally.stopped ??= why;
    this.#queue = [];
  }

  async #work() {
    this.#workers++;
    await null; // Lets the other workers start before this one can finish.
    while (this.#queue.length) await this.#send(this.#queue.shift());
    if (--this.#workers) return;
    this.progress.hidden = true;
    this.finished(this.tally);
  }

  async #send({ file, path }) {
    if (!file || !(await file.slice(0, 1).arrayBuffer().catch(() => null))) {
      return this.#count({ refusal: fill(this.words.unreadable, { file: path }) });
    }
    if (file.size > this.target.largest) return this.#count({ refusal: fill(this.words.tooLarge, { file: path }) });
    if (file.size > this.target.largest / 100) this.text.textContent = fill(this.words.sending, { file: file.name });
    try {
      const address = `${this.target.address}&${new URLSearchParams({ path })}`;
      const response = await fetch(address, { method: "POST", body: file });
      if (!response.ok) return this.#stop(await response.text());
      for await (const line of lines(response)) {
        if ("files" in line) this.tally.total += line.files - 1;
        else if (line.stopped) this.#stop(line.stopped);
        else this.#count(line);
      }
    } catch {
      this.#stop(this.words.brokenOff);
    }
  }

  #count({ added, refusal, folder }) {
    this.tally.done++;
    if (refusal) this.tally.refused.push(folder ? `${folder}: ${refusal}` : refusal);
    else if (added) this.tally.added++;
    else this.tally.already_there++;
    this.#report();
  }

  #report() {
    const { done, total } = this.tally;
    this.progress.hidden = false;
    Object.assign(this.bar, { max: Math.max(total, 1), value: done });
    this.text.textContent = fill(this.words.progress, { done, total });
  }
}

/** A file that cannot be opened is listed without its content, and so is reported. */
async function collect(source, found) {
  if (source instanceof File) {
    found.push({ file: source, path: source.name });
  } else if (source.isFile) {
    const file = await new Promise((resolve) => source.file(resolve, () => resolve(null)));
    found.push({ file, path: source.fullPath.slice(1) });
  } else {
    const reader = source.createReader();
    // Each call gives at most a hundred entries.
    for (;;) {
      const entries = await new Promise((resolve) => reader.readEntries(resolve, () => resolve(null)));
      if (!entries) found.push({ file: null, path: source.fullPath.slice(1) });
      if (!entries?.length) return;
      for (const entry of entries) await collect(entry, found);
    }
  }
}

async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const whole = (unfinished + part.value).split("\n");
    unfinished = whole.pop();
    yield* whole.map((line) => JSON.parse(line));
  }
}
