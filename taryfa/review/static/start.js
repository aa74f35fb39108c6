// Every listener is on the window, since most of the screen is replaced after each action.
const MESSAGE_MILLISECONDS = 5000;

function onScreen({ refused, stale } = {}) {
  const form = namedForm(refused);
  if (one(".side")) revealLinked();
  if (form) {
    if (stale) showWhatIsSaved(form);
    unfold(form);
    (changedIn(form).find((field) => !field.hidden) ?? typedIn(form)[0])?.focus();
  }
  const passing = all(".messages .clean");
  setTimeout(() => passing.forEach((message) => message.remove()), MESSAGE_MILLISECONDS);
  followProgress();
}

addEventListener("screen", (event) => onScreen(event.detail));
addEventListener("popstate", () => one(".split") && go(new URL(location), { returning: true }));

addEventListener("submit", (event) => {
  const [form, button] = [event.target, event.submitter];
  const question = button?.dataset.confirm ?? form.dataset.confirm;
  const scripted = form.getAttribute("method") === "post" && !("plain" in form.dataset);
  const agreed = !question || confirm(question);
  if (!agreed || scripted) event.preventDefault();
  if (agreed && scripted) send(form, button);
});
addEventListener("input", (event) => event.target.form && keepUnsent(event.target.form));
addEventListener("reset", (event) => setTimeout(() => {
  all(".saved-as", event.target).forEach((hint) => hint.remove());
  keepUnsent(event.target);
}));
addEventListener("change", (event) => (event.target.type === "file" ? sendFiles(event.target.form) : enableComparing()));
addEventListener("pageshow", enableComparing);
addEventListener("pagehide", flushUnsent);
// The server has not taken the latest text, and closing the tab would lose it.
addEventListener("beforeunload", (event) => due.size && one(".messages .error") && event.preventDefault());
for (const name of ["dragover", "dragleave", "drop"]) addEventListener(name, watchDrops);

addEventListener("click", (event) => {
  const near = (selector) => event.target.closest(selector);
  const link = event.ctrlKey || event.metaKey || event.shiftKey ? null : near("a[href]");
  if (!near(".menu summary")) all(".menu").forEach((menu) => (menu.open = false));
  if (near("[data-dismiss]")) near("p").remove();
  else if (near("[data-zoom]")) zoom(one(".viewer"), event.target.dataset.zoom);
  else if (near(".on-selection")) quote(selected);
  else if (near("[data-quote]")) quoteItem(event.target);
  else if (link?.matches("[data-download]")) download(link, event.preventDefault());
  else if (link?.matches('.split [href^="?tab="]')) go(new URL(link.href), event.preventDefault());
  else if (near(".sheet, .transcript") && getSelection().isCollapsed && !near("form")) followMark(event);
});
addEventListener("mousedown", (event) => event.target.closest?.(".on-selection") && event.preventDefault());
document.addEventListener("selectionchange", () => one(".viewer:active") || offerSelection());
addEventListener("mouseup", () => setTimeout(offerSelection));

addEventListener("focusin", (event) => {
  const item = event.target.closest?.(".value, .passage");
  if (item) goToPlace(item);
});
addEventListener("toggle", ({ target }) => {
  if (!target.matches(".finding[open]")) return;
  bringIntoView(target);
  goToPlace(target);
}, true);

addEventListener("keydown", (event) => {
  const [key, field] = [event.key?.toLowerCase(), event.target.closest?.("input, textarea, select")];
  if (key === "escape") all(".menu, .composer").forEach((part) => (part.open = false));
  if (key === "enter" && event.ctrlKey && field?.form) field.form.requestSubmit(one("button.primary", field.form));
  if (field || event.ctrlKey || event.metaKey || event.altKey || event.repeat && key === "p") return;
  if (key === "j" || key === "k") step(key === "j" ? 1 : -1);
  else if (key === "p") one(".finding[open] [data-key=p], .passage.current [data-key=p]")?.click();
});

if (one(".home")) forgetDeleted();
restoreUnsent();
layLines();
onScreen();
