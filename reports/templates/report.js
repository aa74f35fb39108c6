// Filters, keys and printing. The page is complete without them.
const folded = (text) => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replace(/ł/g, "l").replace(/\s+/g, " ");

function applyFilters(form) {
  const section = form.closest(".document");
  const tones = [...form.querySelectorAll(":checked")].map((box) => box.value);
  const wanted = folded(form.querySelector("[type=search]").value.trim());
  const rows = section.querySelectorAll(".contents tbody tr");
  section.querySelectorAll(".finding").forEach((card, place) => {
    card.hidden = rows[place].hidden = !tones.includes(card.dataset.tone) || !folded(card.textContent).includes(wanted);
  });
  section.querySelector(".nothing").hidden = [...rows].some((row) => !row.hidden);
}

for (const form of document.querySelectorAll(".filters")) {
  form.hidden = false;
  form.addEventListener("input", () => applyFilters(form));
  form.addEventListener("submit", (event) => event.preventDefault());
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.type === "search") return;
  const step = { j: 1, k: -1 }[event.key.toLowerCase()];
  if (step) {
    const cards = [...document.querySelectorAll(".finding:not([hidden])")];
    const next = cards[cards.indexOf(event.target.closest(".finding")) + step];
    next?.focus({ preventScroll: true });
    next?.scrollIntoView();
  } else if (event.key === "/") {
    event.preventDefault();
    (event.target.closest(".document") ?? document).querySelector("[type=search]")?.focus();
  }
});

// Not every browser unfolds the part that a link leads into.
document.addEventListener("click", (event) => {
  const address = event.target.closest("a[href^='#']")?.getAttribute("href");
  const details = address && document.getElementById(address.slice(1))?.closest("details");
  if (details) details.open = true;
});

// A printout goes into a case file, so it holds everything, whatever is folded or filtered on the screen.
let restore = [];
addEventListener("beforeprint", () => {
  const closed = [...document.querySelectorAll("details:not([open])")];
  closed.forEach((details) => (details.open = true));
  document.querySelectorAll(".finding, .contents tr").forEach((part) => (part.hidden = false));
  document.querySelectorAll(".nothing").forEach((part) => (part.hidden = true));
  restore = closed;
});
addEventListener("afterprint", () => {
  restore.forEach((details) => (details.open = false));
  document.querySelectorAll(".filters").forEach(applyFilters);
});
