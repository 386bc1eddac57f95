// A save is refused under its button, which may be just below the foot of the screen.
let hasPressed = false;

document.addEventListener("click", (event) => {
  hasPressed = Boolean(event.target.closest?.(".stButton, .stFormSubmitButton"));
});

addEventListener("tf-shown", () => {
  if (!hasPressed) return;
  hasPressed = false;
  for (const refusal of document.querySelectorAll("[data-testid=stAlertContentError]")) {
    const { top, bottom } = refusal.getBoundingClientRect();
    if (bottom > innerHeight && top < 1.5 * innerHeight) return refusal.scrollIntoView({ block: "nearest" });
  }
});
