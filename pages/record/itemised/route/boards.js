// The boards of the route. A tap shows at once, and waits in the outbox until the server has saved it.

import { el } from "./dom.js";
import { outboxOf } from "./outbox.js";

const TYPING_PAUSE_MS = 600;
const RESENDING_MS = 3000;

class Card {
  constructor(board, words, outbox) {
    this.words = words;
    this.outbox = outbox;
    const button = (label, onclick, more) => el("button", { type: "button", onclick, ...more }, label);
    // The second click of a double click would take the mark off again.
    const mark = (scanned) => (event) => event.detail < 2 && this.change(this.scanned === scanned ? null : scanned, "");
    this.marks = new Map([
      [true, button(words.scanned, mark(true), { role: "radio" })],
      [false, button(words.skipped, mark(false), { role: "radio" })],
    ]);
    this.add = button(words.add, (event) => event.detail < 2 && outbox.send("finding", { board: board.id }));
    const keepTyped = () => {
      clearTimeout(this.typing);
      if (this.scanned === false && this.why.value !== this.textOf(this.reason)) this.change(false, this.why.value);
    };
    const oninput = () => {
      this.wasTypedIn = true;
      clearTimeout(this.typing);
      this.typing = setTimeout(keepTyped, TYPING_PAUSE_MS);
    };
    this.why = el("input", { placeholder: words.why, maxlength: words.longest, oninput, onchange: keepTyped });
    const choose = (reason) => {
      // A tap on a button leaves the keyboard in the field on an iPad.
      this.why.blur();
      this.change(false, reason);
    };
    const offer = ([reason, text]) => button(text, () => choose(reason));
    this.offers = el("div", {}, ...Object.entries(words.reasons).map(offer));
    [this.name, this.about, this.known] = [el("b"), el("small"), el("ul")];
    this.group = el("div", { role: "radiogroup" }, ...this.marks.values());
    this.reasons = el("div.tf-why", {}, this.why, this.offers);
    this.unsaved = el("p.tf-unsaved.tf-caution", { role: "status" }, words.unsaved);
    const row = el("div", {}, el("p", {}, this.name, this.about), this.group, this.add);
    this.node = el("section", { id: `board-${board.id}` }, row, this.known, this.reasons, this.unsaved);
  }

  textOf(reason) {
    if (Object.hasOwn(this.words.reasons, reason)) return this.words.reasons[reason];
    return reason === this.board.reason ? this.board.shownReason : reason;
  }

  change(scanned, reason) {
    this.outbox.send("mark", { board: this.board.id, was: [this.scanned, this.reason], now: [scanned, reason] });
    this.showMark(scanned, reason);
  }

  show(board) {
    this.board = board;
    this.name.textContent = this.group.ariaLabel = board.name;
    this.about.textContent = board.about;
    this.why.ariaLabel = board.why;
    this.known.replaceChildren(...board.known.map(({ text, urgent }) => el(urgent ? "li.tf-bad" : "li", {}, text)));
    this.showMark(...(this.waiting()?.now ?? [board.scanned, board.reason]));
  }

  waiting() {
    return this.outbox.pending.findLast((action) => action.kind === "mark" && action.board === this.board.id);
  }

  showMark(scanned, reason) {
    const isBeingTyped = scanned === false && document.activeElement === this.why;
    if (!isBeingTyped) this.why.value = this.textOf(reason);
    [this.scanned, this.reason] = [scanned, reason];
    for (const [value, button] of this.marks) {
      button.ariaChecked = value === scanned;
      button.disabled = this.board.locked;
    }
    this.add.disabled = scanned === false || !this.board.mayAdd;
    this.reasons.hidden = scanned !== false;
    // They stay after typing, or the next board would jump from under the finger that leaves the field.
    this.offers.hidden = Boolean(reason) && !this.wasTypedIn;
    this.unsaved.hidden = !this.waiting();
  }
}

/** Streamlit drops what is sent while the server is away. */
function keepResending(outbox, list) {
  let oldest;
  const timer = setInterval(() => {
    if (!list.isConnected) return clearInterval(timer);
    if (oldest && outbox.pending[0] === oldest) outbox.flush();
    oldest = outbox.pending[0];
  }, RESENDING_MS);
}

export default function render(component) {
  const { parentElement: parent, data } = component;
  const anew = !parent.list?.isConnected || parent.listName !== data.name;
  const outbox = outboxOf(component, anew);
  if (anew) {
    parent.list?.remove();
    Object.assign(parent, { list: el("div.tf-route"), listName: data.name, cards: new Map() });
    parent.append(parent.list);
    keepResending(outbox, parent.list);
  }
  const cards = data.boards.map((board) => parent.cards.get(board.id) ?? new Card(board, data.words, outbox));
  cards.forEach((card, place) => card.show(data.boards[place]));
  parent.cards = new Map(cards.map((card) => [card.board.id, card]));
  // Put back in, a card would lose the keyboard.
  const shown = [...parent.list.children];
  if (shown.length !== cards.length || cards.some((card, place) => card.node !== shown[place])) {
    parent.list.replaceChildren(...cards.map((card) => card.node));
  }
}
