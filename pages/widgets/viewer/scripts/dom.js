// Building the page. Text only ever goes in as text, so users' names cannot become markup.

import { number } from "./notation.js";

/** `spec` is a tag and its classes, such as "div.tf-bar". Attributes that start with "on" are listeners. */
export function el(spec, attributes = {}, ...children) {
  const [tag, ...classes] = spec.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.filter(Boolean));
  return node;
}

export function button(label, onclick, attributes = {}) {
  return el("button.tf-action", { type: "button", onclick, ...attributes }, label);
}

/** Gives up the keyboard once a choice is made, so that the arrow keys go on moving between pictures. */
export function menu(label, choose) {
  const node = el("select.tf-menu", { "aria-label": label });
  let byPointer = false;
  node.addEventListener("pointerdown", () => (byPointer = true));
  node.addEventListener("blur", () => (byPointer = false));
  // A closed list takes each key as a choice, so typing “MSB 2” would choose “MSB 1” on the way.
  node.addEventListener("keydown", (event) => {
    const chooses = /^(\S|Arrow.*|Page.*|Home|End)$/.test(event.key) && !event.ctrlKey && !event.metaKey;
    if (!chooses || !node.showPicker || (CSS.supports("selector(:open)") && node.matches(":open"))) return;
    event.preventDefault();
    node.showPicker();
  });
  node.addEventListener("change", () => {
    choose(node.value);
    if (byPointer) node.blur();
  });
  return node;
}

/** `choices` are [value, text, group]. An open menu would close if its options were made again. */
export function setChoices(node, choices) {
  const signature = JSON.stringify(choices);
  if (node.signature === signature) return;
  node.signature = signature;
  const chosen = node.value;
  const groups = new Map();
  node.replaceChildren();
  for (const [value, text, group] of choices) {
    if (group && !groups.has(group)) groups.set(group, node.appendChild(el("optgroup", { label: group })));
    (groups.get(group) ?? node).append(el("option", { value }, text));
  }
  if (choices.some(([value]) => value === chosen)) node.value = chosen;
}

/** Fills the named placeholders of a message that the server has translated. */
export function fill(message, values) {
  const written = (value) => (typeof value === "number" ? number(value) : value);
  return message.replace(/\{(\w+)\}/g, (_, name) => written(values[name]));
}

export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}
