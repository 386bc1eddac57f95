// A table's page is a part of the address. Turning it replaces the address, so Back still leaves the table.
document.addEventListener("click", (event) => {
  const button = event.target.closest?.(".tf-pages button:not([aria-current])");
  if (!button) return;
  const address = new URL(location.href);
  address.searchParams.set(button.parentElement.dataset.name, button.value);
  address.hash = "";
  history.replaceState(null, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
  const table = button.closest(".tf-listing");
  if (table.getBoundingClientRect().top < 0) table.scrollIntoView();
});
