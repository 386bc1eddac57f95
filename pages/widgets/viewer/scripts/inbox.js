// The component that shows a survey's pictures. Its mode is "work", "choose" (which to drop) or "look".

import { button, el, fill, menu, setChoices } from "./dom.js";
import { day, setManner } from "./notation.js";
import { outboxOf } from "./outbox.js";
import { Sheet } from "./sheet.js";
import { uploaderOf } from "./upload.js";
import { Viewer, marks } from "./viewer.js";

const NO_BOARD = "none";
const MOVES = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

export default function render(component) {
  const { parentElement: parent, data } = component;
  setManner(data.manner);
  const anew = !parent.inbox?.node.isConnected || parent.inbox.data.name !== data.name;
  const outbox = outboxOf(component, anew);
  if (anew) {
    parent.inbox?.node.remove();
    parent.inbox = new Inbox(data, outbox);
    parent.append(parent.inbox.node);
  }
  parent.inbox.update(data);
}

class Inbox {
  constructor(data, outbox) {
    const { words, mode, asset } = data;
    Object.assign(this, { data, outbox, words, mode });
    this.viewer = new Viewer(asset, words, (...change) => this.#marked(...change));
    this.sheet = new Sheet(asset, words, {
      tickable: mode !== "look",
      ranges: mode === "work",
      opened: (sha256) => this.#open(sha256),
      changed: () => this.#sheetChanged(),
    });
    this.toast = el("div.tf-bar.tf-toast", { role: "alert", hidden: true });
    this.node = el(`div.tf-pictures.tf-${mode}`);
    this.single = el("div.tf-single", {}, this.#pictureBar(), this.viewer.node);
    this.node.append(...this.#uploading(), this.#sheetBar(), this.single, this.sheet.node, this.toast);
    new ResizeObserver(() => this.sheet.centreOn(this.open)).observe(this.sheet.node);
    const onKey = (event) => (this.node.isConnected ? this.#key(event) : removeEventListener("keydown", onKey));
    addEventListener("keydown", onKey);
  }

  #uploading() {
    if (this.mode !== "work") return [];
    this.uploader = uploaderOf(this.data, (tally) => this.outbox.send("uploaded", { tally }));
    // A card that is dropped beside the sheet would make the browser leave the page.
    const onDrag = (event) => {
      if (!this.node.isConnected) return removeEventListener(event.type, onDrag);
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      this.node.classList.toggle("tf-dropping", event.type === "dragover");
      if (event.type === "drop") this.uploader.dropped(event.dataTransfer);
    };
    for (const type of ["dragover", "dragleave", "drop"]) addEventListener(type, onDrag);
    const invitation = el("span.tf-invitation", {}, this.words.drop);
    return [el("div.tf-bar.tf-drop", {}, invitation, this.uploader.buttons), this.uploader.progress];
  }

  #sheetBar() {
    const { words, sheet } = this;
    this.count = el("b");
    this.hint = el("span.tf-note");
    this.assigning = menu(words.assign, (board) => this.#assign([...sheet.ticked], board));
    const all = this.mode !== "look" && button(words.tickAll, () => sheet.tickAll(true));
    const none = button(words.tickNone, () => sheet.tickAll(false));
    const actions = this.mode === "work" ? [this.assigning, button(words.remove, () => this.#remove())] : [];
    this.withTicks = el("span.tf-bar", {}, this.count, ...actions, none);
    this.withoutTicks = el("span.tf-bar", {}, sheet.order, sheet.face, this.mode !== "choose" && sheet.filter);
    this.sheetBar = el("div.tf-bar.tf-sheet-bar", {}, this.withoutTicks, this.withTicks, all, this.hint);
    return this.sheetBar;
  }

  #pictureBar() {
    const { words } = this;
    this.previous = button("←", () => this.#move(-1), { "aria-label": words.previous, title: words.previous });
    this.next = button("→", () => this.#move(1), { "aria-label": words.next, title: words.next });
    this.title = el("span.tf-title");
    this.board = menu(words.board, (board) => this.#assign([this.open], board));
    this.board.disabled = this.mode !== "work";
    this.original = el("a.tf-original", { title: words.original, "aria-label": words.original }, "↓");
    const back = button(words.back, () => this.#open(null));
    return el("div.tf-bar.tf-picture-bar", {}, back, this.previous, this.next, this.title, this.board, this.original);
  }

  update(data) {
    const first = !this.cards;
    const own = this.cards;
    this.data = data;
    // What was changed here stands until the server has heard of it.
    const waiting = (card) => this.outbox.awaits("mark", card.sha256) || this.outbox.awaits("assign");
    this.cards = new Map(data.cards.map((card) => [card.sha256, (waiting(card) && own?.get(card.sha256)) || card]));
    if (this.mode === "choose" && !this.outbox.awaits("ticked")) this.sheet.ticked = new Set(data.ticked);
    const boards = data.boards.map((board) => [board.id, board.name, board.area]);
    setChoices(this.assigning, [["", this.words.assign], ...boards, [NO_BOARD, this.words.noBoard]]);
    setChoices(this.board, [[NO_BOARD, this.words.unassigned], ...boards]);
    const refused = data.problem && data.done.at(-1);
    if (refused && refused !== this.refused) this.#tell(data.problem);
    this.refused = refused;
    const open = this.mode === "work" && !this.outbox.awaits("open") ? data.open : first ? data.open : this.open;
    this.#show(this.cards.has(open) ? open : null);
  }

  #open(sha256) {
    if (this.mode === "work") this.outbox.send("open", { sha256 });
    this.#show(sha256);
  }

  #show(sha256) {
    const before = this.open ?? null;
    this.open = sha256;
    this.#draw();
    if (sha256 === before) return;
    if (sha256) this.sheet.centreOn(sha256);
    if (!before) this.#bringIntoView();
    if (!sha256) this.sheet.tileOf(before)?.scrollIntoView({ block: "center" });
  }

  /** Again once the picture has made the page long enough to scroll. */
  #bringIntoView() {
    const scroll = () => this.open && this.node.scrollIntoView({ block: "start" });
    scroll();
    this.showing?.then(scroll);
  }

  #draw() {
    const { sheet, words, open } = this;
    this.node.classList.toggle("tf-viewing", Boolean(open));
    this.node.classList.toggle("tf-empty", !this.cards.size);
    // Until the server answers, the form beside the viewer still belongs to the last picture.
    this.node.classList.toggle("tf-ahead", this.mode === "work" && open !== (this.data.open ?? null));
    sheet.draw([...this.cards.values()], this.data.boards, open);
    const count = sheet.ticked.size;
    this.withTicks.hidden = !count;
    this.withoutTicks.hidden = this.mode === "work" && count > 0;
    this.count.textContent = fill(this.mode === "choose" ? words.toDrop : words.ticked, { count });
    this.hint.textContent = this.mode !== "work" || count > 1 ? "" : count ? words.tickLast : words.tickFirst;
    this.single.hidden = !open;
    if (open) this.#drawPicture(this.cards.get(open));
  }

  #drawPicture(card) {
    const { shown } = this.sheet;
    const at = shown.indexOf(card);
    this.previous.disabled = at === 0;
    this.next.disabled = at === shown.length - 1;
    const taken = card.taken_at && `${day(card.taken_at)} ${card.taken_at.slice(11, 16)}`;
    const facts = [fill(this.words.place, { number: at + 1, count: shown.length }), taken, card.sortedBy];
    this.title.replaceChildren(el("b", {}, card.name), el("small", {}, facts.filter(Boolean).join(" · ")));
    this.board.value = card.board ?? NO_BOARD;
    this.board.classList.toggle("tf-none", !card.board);
    this.original.href = `/thermograms/${this.data.asset}/${card.sha256}?${new URLSearchParams({ name: card.name })}`;
    this.showing = this.viewer.show(card, { editable: this.mode === "work", earlier: this.data.earlier[card.board] });
    this.showing.then(() => {
      if (this.open !== card.sha256) return;
      for (const near of [shown[at + 1], shown[at - 1]]) if (near) this.viewer.prepare(near);
    });
  }

  #move(step) {
    const { shown } = this.sheet;
    const next = shown[shown.findIndex((card) => card.sha256 === this.open) + step];
    if (next) this.#open(next.sha256);
  }

  #key(event) {
    if (!this.open || event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    const field = event.target.closest?.("input, textarea, select, [role=radio], [role=radiogroup], [role=option]");
    const inEmptyText = field?.matches("input[type=text]:not([role=combobox])") && !field.value;
    const paging = event.key.startsWith("Page") && !field?.matches("select, [role=combobox]");
    if (field && !inEmptyText && !paging) return;
    if (event.key === "Escape") this.#open(null);
    if (!(event.key in MOVES)) return;
    event.preventDefault();
    field?.blur();
    this.#move(MOVES[event.key]);
  }

  #sheetChanged() {
    if (this.mode === "choose") this.outbox.send("ticked", { hashes: [...this.sheet.ticked] });
    this.#draw();
  }

  #marked(picture, box, pointer) {
    this.cards.set(picture.sha256, picture);
    this.outbox.send("mark", marks(picture));
    // If it is warmer than its like, the joint's name is all that is left to give.
    const location = document.querySelector(".st-key-picture-finding input[type=text]");
    const wanted = box === "reference" && pointer !== "keyboard" && this.viewer.stage.rise() >= 1;
    if (wanted && !location?.value) location?.focus({ preventScroll: true });
  }

  #assign(hashes, choice) {
    if (!choice) return;
    const board = choice === NO_BOARD ? null : choice;
    const before = hashes.map((sha256) => this.cards.get(sha256));
    this.#putOn(hashes, board);
    const name = this.data.boards.find((one) => one.id === board)?.name ?? this.words.noBoard;
    const undo = () => {
      for (const was of new Set(before.map((card) => card.board ?? null))) {
        this.#putOn(before.filter((card) => (card.board ?? null) === was).map((card) => card.sha256), was);
      }
      this.toast.hidden = true;
      this.#draw();
    };
    this.#tell(fill(this.words.assigned, { board: name, count: hashes.length }), button(this.words.undo, undo));
    this.assigning.value = "";
    this.sheet.tickAll(false);
  }

  #putOn(hashes, board) {
    for (const sha256 of hashes) this.cards.set(sha256, { ...this.cards.get(sha256), board, sortedBy: null });
    this.outbox.send("assign", { hashes, board });
  }

  /** At the foot of the window, wherever the sheet is scrolled to. A refusal has no action, and stays until closed. */
  #tell(text, action) {
    const close = () => (this.toast.hidden = true);
    this.toast.replaceChildren(el("span", {}, text), action ?? button(this.words.close, close));
    this.toast.classList.toggle("tf-refusal", !action);
    this.toast.hidden = false;
    clearTimeout(this.toastTimer);
    if (action) this.toastTimer = setTimeout(close, 8000);
  }

  #remove() {
    const hashes = [...this.sheet.ticked];
    if (!confirm(fill(this.words.confirmRemoval, { count: hashes.length }))) return;
    this.outbox.send("remove", { hashes });
    this.sheet.tickAll(false);
  }
}
