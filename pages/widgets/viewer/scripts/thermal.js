// A picture's temperatures: fetching them, reading them and colouring them.

const BLANK = -32768;
const MOST_KEPT = 8;
const kept = new Map();

export const PALETTES = {
  iron: null, // The server's own, so that pages and reports agree.
  grey: [[0, 0, 0], [255, 255, 255]],
  rainbow: [[20, 10, 90], [0, 90, 220], [0, 190, 170], [120, 215, 40], [250, 220, 0], [240, 50, 20], [255, 255, 255]],
};

export function address(asset, picture, view) {
  const query = new URLSearchParams({ name: picture.name });
  for (const setting of view === "photo" ? [] : ["emissivity", "reflected_c", "reflected_f", "unit"]) {
    if (picture[setting] != null) query.set(setting, picture[setting]);
  }
  return `/_pictures/${asset}/${picture.sha256}/${view}?${query}`;
}

/** Rejects with the server's own sentence, or with no message if the server cannot be reached. */
export function load(asset, picture) {
  const url = address(asset, picture, "temperatures");
  const loading = kept.get(url) ?? fetchThermal(url);
  kept.delete(url);
  kept.set(url, loading);
  loading.catch(() => kept.delete(url));
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value);
  return loading;
}

async function fetchThermal(url) {
  const response = await fetch(url, { redirect: "error" }).catch(() => Promise.reject(new Error("")));
  if (!response.ok) throw new Error(await response.text());
  return new Thermal(await response.arrayBuffer());
}

class Thermal {
  constructor(buffer) {
    const length = new DataView(buffer).getUint32(0, true);
    Object.assign(this, JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length))));
    this.tenths = new Int16Array(buffer, 4 + length);
    this.hasTemperatures = this.tenths.length > 0;
    this.whole = { left: 1, right: this.width, top: 1, bottom: this.height };
    if (this.hasTemperatures) this.span = this.extremes(this.frame ?? this.whole) ?? this.extremes(this.whole);
  }

  at(column, row) {
    const value = this.tenths[(row - 1) * this.width + column - 1];
    return value === BLANK ? null : value / 10;
  }

  /** The coldest and the hottest pixel of a box, or null if none has a temperature. */
  extremes(box) {
    let coldest = Infinity;
    let hottest = -Infinity;
    for (let row = box.top - 1; row < box.bottom; row++) {
      for (let place = row * this.width + box.left - 1; place < row * this.width + box.right; place++) {
        const value = this.tenths[place];
        if (value === BLANK) continue;
        if (value < coldest) coldest = value;
        if (value > hottest) hottest = value;
      }
    }
    return hottest === -Infinity ? null : [coldest / 10, hottest / 10];
  }

  paint(canvas, stops, [coldest, hottest]) {
    canvas.width = this.width;
    canvas.height = this.height;
    const image = new ImageData(this.width, this.height);
    const pixels = new Uint32Array(image.data.buffer);
    const colours = colourTable(stops, this.gamma);
    const perTenth = 25.5 / Math.max(hottest - coldest, 0.1);
    for (let place = 0; place < pixels.length; place++) {
      const value = this.tenths[place];
      if (value !== BLANK) pixels[place] = colours[Math.max(0, Math.min(255, (value - 10 * coldest) * perTenth)) | 0];
    }
    canvas.getContext("2d").putImageData(image, 0, 0);
  }
}

function colourTable(stops, gamma) {
  const bytes = new Uint8ClampedArray(4 * 256).fill(255);
  for (let level = 0; level < 256; level++) {
    const position = (level / 255) ** gamma * (stops.length - 1);
    const below = Math.min(Math.floor(position), stops.length - 2);
    for (let channel = 0; channel < 3; channel++) {
      const [from, to] = [stops[below][channel], stops[below + 1][channel]];
      bytes[4 * level + channel] = from + (to - from) * (position - below);
    }
  }
  return new Uint32Array(bytes.buffer);
}
