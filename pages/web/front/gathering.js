// Streamlit sends a page in parts as its script runs, and the browser goes over all of the page for each part.
// So the parts are handed on together: when the run ends, or at intervals while a slow one goes on.
const INTERVAL_MS = 150;

// A field of a protobuf message: a number's value, or the length of anything else. Undefined if it has none.
function field(bytes, wanted) {
  let at = 0;
  const number = () => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = bytes[at++];
      value += (byte & 127) * scale;
      if (!(byte & 128)) return value;
    }
  };
  while (at < bytes.length) {
    const tag = number();
    const value = number();
    if (tag >> 3 === wanted) return value;
    const isLength = (tag & 7) === 2;
    if (isLength) at += value;
  }
}

window.WebSocket = class extends WebSocket {
  #held = [];
  #timer = null;
  #shown = null;
  #running = false;
  #goesOnInAnotherRun = false;

  constructor(...given) {
    super(...given);
    // The first listener, so it can keep a message from Streamlit's.
    this.addEventListener("message", (event) => event.isTrusted && this.#hear(event));
  }

  send(message) {
    clearTimeout(this.#shown);
    super.send(message);
  }

  #hear(event) {
    const bytes = new Uint8Array(event.data);
    const ending = field(bytes, ENDING_FIELD);
    if (ending !== undefined) this.#goesOnInAnotherRun = ending === ENDED_FOR_RERUN;
    // A status of "not running" has nothing in it. Between two runs of one action, the page should not look idle.
    const status = field(bytes, STATUS_FIELD);
    if (status > 0 || (status === 0 && !this.#goesOnInAnotherRun)) {
      this.#running = status > 0;
      this.#release();
      if (this.#running) this.#wait();
      else this.#end();
    } else if (this.#running) {
      event.stopImmediatePropagation();
      this.#held.push(event.data);
      this.#wait();
    }
  }

  #wait() {
    this.#timer ??= setTimeout(() => {
      this.#markSlow(true);
      this.#release();
    }, INTERVAL_MS);
  }

  #end() {
    this.#markSlow(false);
    // Our other scripts hear of it once React has drawn the result.
    this.#shown = setTimeout(() => window.dispatchEvent(new Event("tf-shown")), INTERVAL_MS);
  }

  // See page.css.
  #markSlow(isSlow) {
    document.documentElement.classList.toggle("tf-slow", isSlow);
  }

  #release() {
    clearTimeout(this.#timer);
    this.#timer = null;
    for (const data of this.#held.splice(0)) this.dispatchEvent(new MessageEvent("message", { data }));
  }
};
