// The contact sheet: which pictures it shows, in what order, and which are ticked.

import { el, fill, menu, setChoices } from "./dom.js";
import { day, degrees } from "./notation.js";
import { address } from "./thermal.js";

const STRIDE = 15;
const FILTERS = {
  all: () => true,
  hot: (card) => card.hot,
  unassigned: (card) => !card.board,
  findings: (card) => card.finding,
  doubted: (card) => card.doubt,
};

/** A folder that matched no board is still the best clue to one. */
const waitingIn = (card) => (!card.board && card.folder ? `${card.folder}/` : null);

export class Sheet {
  ticked = new Set();
  shown = [];
  #tiles = new Map();

  /** With `ranges`, a second tick takes in all that lies between it and the first. */
  constructor(asset, words, { tickable, ranges, opened, changed }) {
    Object.assign(this, { asset, words, tickable, ranges, opened, changed });
    this.order = menu(words.order, changed);
    setChoices(this.order, [["time", words.byTime], ["hottest", words.hottestFirst]]);
    this.face = menu(words.face, changed);
    setChoices(this.face, [["small", words.thermograms], ["small-photo", words.photos]]);
    this.filter = menu(words.show, changed);
    this.node = el("div.tf-sheet", { role: "list", "aria-label": words.sheet });
  }

  /** The open picture stays in view even if it no longer passes the filter, so that the next can be found from it. */
  draw(cards, boards, open) {
    this.boards = new Map(boards.map((board) => [board.id, board]));
    const timed = cards.filter((card) => card.taken_at);
    this.usualDay = timed[timed.length >> 1]?.taken_at.slice(0, 10);
    this.#offerFilters(cards, boards);
    const wanted = FILTERS[this.filter.value] ?? ((card) => [card.board, waitingIn(card)].includes(this.filter.value));
    this.shown = cards.filter((card) => wanted(card) || card.sha256 === open);
    if (this.order.value === "hottest") this.shown.sort((one, other) => (other.max_c ?? -1e6) - (one.max_c ?? -1e6));
    // What is ticked and then filtered away must not be moved or removed unseen.
    const inView = new Set(this.shown.map((card) => card.sha256));
    this.ticked = new Set([...this.ticked].filter((sha256) => inView.has(sha256)));
    const tiles = (open ? this.#around(open) : this.shown).map((card) => this.#tile(card, open));
    if (tiles.length !== this.node.children.length || tiles.some((tile, at) => tile !== this.node.children[at])) {
      const scrolled = this.node.scrollLeft;
      this.node.replaceChildren(...tiles);
      this.node.scrollLeft = scrolled;
    }
  }

  /** The strip under the viewer holds only a stretch of the card, which moves in strides so that it is seldom remade. */
  #around(open) {
    const stride = Math.floor(this.shown.findIndex((card) => card.sha256 === open) / STRIDE);
    return this.shown.slice(Math.max(0, (stride - 1) * STRIDE), (stride + 2) * STRIDE);
  }

  #offerFilters(cards, boards) {
    const counted = (value, text, count) => [value, fill(this.words.counted, { text, count })];
    const kinds = Object.entries(FILTERS).map(([name, wanted]) => [name, cards.filter(wanted).length]);
    const counts = new Map();
    for (const key of cards.map((card) => card.board ?? waitingIn(card))) counts.set(key, (counts.get(key) ?? 0) + 1);
    const folders = [...counts.keys()].filter((key) => key?.endsWith("/"));
    setChoices(this.filter, [
      ...kinds.filter(([name, count]) => count || name === "all").map(([name, n]) => counted(name, this.words[name], n)),
      ...folders.map((folder) => [...counted(folder, folder, counts.get(folder)), this.words.folders]),
      ...boards
        .filter((board) => counts.has(board.id))
        .map((board) => [...counted(board.id, board.name, counts.get(board.id)), board.area || this.words.boards]),
    ]);
  }

  #tile(card, open) {
    const board = this.boards.get(card.board)?.name;
    const face = this.face.value;
    const { name, emissivity, reflected_c, unit, max_c, badge, doubt, forNextTime } = card;
    const signature = JSON.stringify([name, emissivity, reflected_c, unit, max_c, badge, doubt, forNextTime, board, face, this.usualDay]);
    let tile = this.#tiles.get(card.sha256);
    if (!tile) this.#tiles.set(card.sha256, (tile = this.#newTile(card)));
    if (tile.signature !== signature) {
      tile.signature = signature;
      this.#describe(tile.firstChild, card, board);
    }
    const ticked = this.ticked.has(card.sha256);
    tile.classList.toggle("tf-ticked", ticked);
    tile.classList.toggle("tf-open", card.sha256 === open);
    if (this.tickable) tile.querySelector("input").checked = ticked;
    return tile;
  }

  #newTile({ sha256, name }) {
    const tick = (event) => this.#tick(sha256, event.shiftKey);
    const onclick = (event) => (this.ranges && this.ticked.size ? tick(event) : this.opened(sha256));
    const box = el("input", { type: "checkbox", "aria-label": fill(this.words.tick, { name }), onclick: tick });
    return el(
      "div.tf-tile",
      { role: "listitem" },
      el("button", { type: "button", onclick }, el("img", { loading: "lazy", fetchpriority: "low", alt: "", draggable: "false" })),
      this.tickable && el("label.tf-tick", {}, box),
    );
  }

  #describe(face, card, board) {
    const image = face.firstChild;
    const source = address(this.asset, card, this.face.value);
    if (image.getAttribute("src") !== source) image.src = source;
    const time = el("small.tf-time", {}, this.#when(card));
    const lines = [
      el("span.tf-figures", {}, el("b", {}, card.max_c == null ? "—" : degrees(card.max_c)), time),
      el(board ? "span.tf-board" : "span.tf-board.tf-none", {}, board ?? this.words.unassigned),
      waitingIn(card) && el("span.tf-name", {}, `${card.folder.split("/").at(-1)}/`),
      el("span.tf-name", {}, card.name),
      card.badge && el(`span.tf-badge.tf-${card.badge.tone}`, {}, card.badge.text),
      card.doubt && el("span.tf-badge.tf-caution", {}, card.doubt),
      card.forNextTime && el("span.tf-badge.tf-neutral", {}, this.words.forNextTime),
    ];
    face.title = [card.folder, card.name].filter(Boolean).join("/");
    face.replaceChildren(image, ...lines.filter(Boolean));
  }

  /** The date, where it is not that of most pictures. */
  #when(card) {
    if (!card.taken_at) return null;
    return card.taken_at.startsWith(this.usualDay) ? card.taken_at.slice(11, 16) : day(card.taken_at);
  }

  #tick(sha256, extending) {
    const hashes = this.shown.map((card) => card.sha256);
    const anchored = this.ticked.has(this.anchor) && this.anchor !== sha256;
    if (anchored && (extending || (this.ranges && this.ticked.size === 1))) {
      const [from, to] = [hashes.indexOf(this.anchor), hashes.indexOf(sha256)].sort((one, other) => one - other);
      for (const between of hashes.slice(from, to + 1)) this.ticked.add(between);
    } else if (!this.ticked.delete(sha256)) {
      this.ticked.add(sha256);
    }
    this.anchor = sha256;
    this.changed();
  }

  tickAll(wanted) {
    this.ticked = new Set(wanted ? this.shown.map((card) => card.sha256) : []);
    this.changed();
  }

  /** Only the strip moves, and not the page. */
  centreOn(sha256) {
    const tile = this.#tiles.get(sha256);
    if (tile) this.node.scrollLeft = tile.offsetLeft - (this.node.clientWidth - tile.offsetWidth) / 2;
  }

  tileOf(sha256) {
    return this.#tiles.get(sha256);
  }
}
