// The boards of the route. A tap shows at once, and waits in the outbox until the server has saved it.

import { el } from "./dom.js";
import { outboxOf } from "./outbox.js";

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
    this.why = el("input", { placeholder: words.why, maxlength: words.longest, onchange: () => this.change(false, this.why.value) });
    this.offers = el("div", {}, ...Object.entries(words.reasons).map(([reason, text]) => button(text, () => this.change(false, reason))));
    [this.name, this.about, this.known] = [el("b"), el("small"), el("ul")];
    this.group = el("div", { role: "radiogroup" }, ...this.marks.values());
    this.reasons = el("div.tf-why", {}, this.why, this.offers);
    const row = el("div", {}, el("p", {}, this.name, this.about), this.group, this.add);
    this.node = el("section", { id: `board-${board.id}` }, row, this.known, this.reasons);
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
    const waiting = this.outbox.pending.findLast((action) => action.kind === "mark" && action.board === board.id);
    this.showMark(...(waiting?.now ?? [board.scanned, board.reason]));
  }

  showMark(scanned, reason) {
    // Only a new reason replaces the field's text, which may be half typed.
    if (reason !== this.reason || scanned !== this.scanned) {
      this.why.value = this.words.reasons[reason] ?? (reason === this.board.reason ? this.board.shownReason : reason);
    }
    [this.scanned, this.reason] = [scanned, reason];
    for (const [value, button] of this.marks) {
      button.ariaChecked = value === scanned;
      button.disabled = this.board.locked;
    }
    this.add.disabled = scanned === false || !this.board.mayAdd;
    this.reasons.hidden = scanned !== false;
    this.offers.hidden = Boolean(reason);
  }
}

export default function render(component) {
  const { parentElement: parent, data } = component;
  const anew = !parent.list?.isConnected || parent.listName !== data.name;
  const outbox = outboxOf(component, anew);
  if (anew) {
    parent.list?.remove();
    Object.assign(parent, { list: el("div.tf-route"), listName: data.name, cards: new Map() });
    parent.append(parent.list);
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
