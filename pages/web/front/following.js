// A link to one of our pages is followed without reloading, which is quicker and keeps the user's choices.
// Streamlit opens whatever address the history holds when it hears that the history has moved.
document.addEventListener("click", (event) => {
  const anchor = event.target.closest?.(".stHtml a[href], [data-testid=stMain] a[href]");
  if (!anchor || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const address = new URL(anchor.href);
  if (address.origin !== location.origin || address.hash) return;
  if (!PAGES.includes(address.pathname.slice(1))) return;
  event.preventDefault();
  if (anchor.dataset.choose) {
    // Another language or other degrees, for the very view that is open.
    const here = new URL(location.href);
    here.searchParams.set(anchor.dataset.choose, address.searchParams.get(anchor.dataset.choose));
    location.replace(here);
    return;
  }
  const main = document.querySelector("[data-testid=stMain]");
  history.replaceState({ scrolled: main.scrollTop }, "");
  history.pushState(null, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
  main.scrollTo(0, 0);
  // On a phone the menu covers the page.
  const closer = document.querySelector("[data-testid=stSidebarCollapseButton] button");
  if (anchor.closest(".tf-sidebar") && innerWidth <= 768) closer?.click();
});

// Back comes to the place from which the link was followed.
addEventListener("popstate", ({ state }) => {
  if (!state?.scrolled) return;
  const comeBack = () => document.querySelector("[data-testid=stMain]").scrollTo(0, state.scrolled);
  addEventListener("tf-shown", comeBack, { once: true });
});
