// A whole fleet's file takes many seconds to make, so its link shows how far that has got.
const ASKING_MS = 400;

async function showProgress(anchor, token) {
  anchor.ariaBusy = "true";
  try {
    while (anchor.isConnected) {
      await new Promise((resolve) => setTimeout(resolve, ASKING_MS));
      const done = await (await fetch(`/_progress/${token}`)).json();
      if (done === null) return;
      if (done) anchor.dataset.done = `${Math.floor(100 * done)}%`;
    }
  } finally {
    anchor.ariaBusy = null;
    delete anchor.dataset.done;
  }
}

document.addEventListener("click", (event) => {
  const anchor = event.target.closest?.('[data-testid=stMain] a[href^="downloads/"]');
  if (!anchor) return;
  // A second click would begin the work again.
  if (anchor.ariaBusy) event.preventDefault();
  else showProgress(anchor, anchor.pathname.split("/").at(-1));
});
