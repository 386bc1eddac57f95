// A whole fleet's file takes many seconds to make, so its link shows how far that has got.
const ASKING_MS = 400;
const FILES = ["downloads/", "reports/", "thermograms/"].map((start) => `a[href^="${start}"]`).join();
let beingMade = 0;

async function showProgress(anchor, token) {
  anchor.ariaBusy = "true";
  beingMade += 1;
  try {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, ASKING_MS));
      const done = await (await fetch(`/_progress/${token}`)).json();
      if (done === null) return;
      if (done) anchor.dataset.done = `${Math.floor(100 * done)}%`;
    }
  } finally {
    beingMade -= 1;
    anchor.ariaBusy = null;
    delete anchor.dataset.done;
  }
}

document.addEventListener("click", (event) => {
  const anchor = event.target.closest?.(FILES);
  if (!anchor) return;
  // A second click would begin the work again.
  if (anchor.ariaBusy) return event.preventDefault();
  // Followed plainly, a link shows why its file was refused, but it also cancels one that is still being made.
  anchor.toggleAttribute("download", beingMade > 0);
  const [, kind, token] = anchor.pathname.split("/");
  if (kind === "downloads") showProgress(anchor, token);
});
