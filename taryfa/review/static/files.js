// Files that go in by choosing or dropping, and files that come out.
async function sendFiles(form) {
  const input = form.elements.files;
  const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
  if (size > document.body.dataset.limit * 2 ** 20) tell(document.body.dataset.tooLarge);
  else if (input.files.length) {
    tell(document.body.dataset.sending, "note");
    if (await send(form)) return;
  }
  input.value = "";
}

// A file dropped beside every target goes to the screen's main one, and never makes the browser leave the page.
function watchDrops(event) {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  const form = event.target.closest?.(".drop") ?? one("[data-takes-drops]");
  all(".drop").forEach((each) => each.classList.toggle("target", each === form && event.type === "dragover"));
  if (event.type !== "drop" || !form) return;
  const input = form.elements.files;
  if (!input.multiple && event.dataTransfer.files.length > 1) return tell(document.body.dataset.oneFile);
  input.files = event.dataTransfer.files;
  sendFiles(form);
}

// The letter's form is saved first, as it stands, and a failure is a message and not a page.
async function download(link) {
  for (const name of ["letter", "office"]) {
    const form = namedForm(name);
    const wanted = name === "letter" ? link.pathname.endsWith("/docx") : form?.classList.contains("edited");
    if (form && wanted && !(await send(form))) return;
  }
  document.body.classList.add("busy");
  const response = await ask(link.href).finally(() => document.body.classList.remove("busy"));
  if (!response) return;
  const named = response.headers.get("Content-Disposition");
  const encoded = named.match(/filename\*=UTF-8''(.+)/)?.[1];
  const name = encoded ? decodeURIComponent(encoded) : named.match(/filename="?([^"]+)/)[1];
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function enableComparing() {
  const ticked = all("[name=key]:checked").length;
  for (const button of all("[data-least]")) {
    button.disabled = ticked < button.dataset.least || ticked > (button.dataset.most ?? Infinity);
  }
}
