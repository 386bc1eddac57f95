// When anything in a block of HTML changes, Streamlit replaces all of it. What the user had opened in it stays open,
// and one who turns a table's pages by keyboard stays on the same button.
const within = (nodes, selector) =>
  [...nodes].flatMap((node) => (node.matches?.(selector) ? [node] : [...(node.querySelectorAll?.(selector) ?? [])]));
let pressed = null;
document.addEventListener("click", (event) => (pressed = event.target.closest?.(".tf-pages button")));

function keepOpen({ removedNodes, addedNodes }) {
  const opened = within(removedNodes, "details[open]").map((section) => section.firstChild.textContent);
  for (const section of opened.length ? within(addedNodes, "details") : []) {
    section.open = opened.includes(section.firstChild.textContent);
  }
}

function keepFocus({ removedNodes, addedNodes }) {
  if (!pressed || ![...removedNodes].some((node) => node.contains(pressed))) return;
  const buttons = within(addedNodes, `[data-name="${pressed.parentElement.dataset.name}"] button:enabled`);
  const same = buttons.find((button) => button.ariaLabel === pressed.ariaLabel);
  (same ?? buttons.find((button) => button.ariaCurrent))?.focus({ preventScroll: true });
}

new MutationObserver((changes) => {
  for (const change of changes.filter(({ target }) => target.classList?.contains("stHtml"))) {
    keepOpen(change);
    keepFocus(change);
  }
}).observe(document.body, { childList: true, subtree: true });
