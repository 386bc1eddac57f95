// Numbers, dates and temperatures as the user writes them. Everywhere else in the scripts, temperatures are in °C.

let manner;

export function setManner(fromServer) {
  manner = fromServer;
}

export function inFahrenheit() {
  return manner.fahrenheit;
}

export function degreeUnit() {
  return manner.fahrenheit ? "°F" : "°C";
}

/** With no `decimals`, it has as many as it needs. */
export function number(value, decimals) {
  return (decimals == null ? String(value) : value.toFixed(decimals)).replace(".", manner.decimalMark);
}

export function shownTemperature(celsius) {
  return manner.fahrenheit ? celsius * 1.8 + 32 : celsius;
}

export function degrees(celsius) {
  return `${number(shownTemperature(celsius), 1).replace("-", "−")} ${degreeUnit()}`;
}

/** In °C, or NaN. A unit that is typed, in Latin or Cyrillic, wins over the user's degrees. */
export function typedTemperature(text) {
  const value = parseFloat(text.replace(",", ".").replace("−", "-"));
  const fahrenheit = /[fф]\s*$/i.test(text) || (manner.fahrenheit && !/[cс]\s*$/i.test(text));
  return fahrenheit ? (value - 32) / 1.8 : value;
}

export function day(iso) {
  const [Y, m, d] = iso.slice(0, 10).split("-");
  return manner.dayPattern.replace(/%(\w)/g, (_, part) => ({ Y, m, d })[part]);
}
