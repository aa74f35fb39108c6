// Text that was typed and not yet saved. This tab keeps its own at once, so that no reload and no other tab can take
// it, and the server keeps the latest with the document, so that it outlives the tab and is deleted with the draft.
const QUIET_MILLISECONDS = 400;
const shelf = one(".split")?.dataset.address;
const unsent = JSON.parse(sessionStorage.getItem(shelf) ?? "{}");
const due = new Set();
let flushing = Promise.resolve();
let flushTimer;

const formName = (form) => form?.elements.form?.value;
const namedForm = (name) => name && all("form").find((form) => formName(form) === name);
const typedIn = (form) => all("input:not([type=hidden], [type=file]), textarea, select", form);
const textOf = (field) => (field.type === "checkbox" ? (field.checked ? "on" : "") : field.value);
const shelve = () => sessionStorage.setItem(shelf, JSON.stringify(unsent));

function savedTextOf(field) {
  if (field.type === "checkbox") return field.defaultChecked ? "on" : "";
  return field.options ? ([...field.options].find((each) => each.defaultSelected) ?? field.options[0]).value : field.defaultValue;
}

const changedIn = (form) => typedIn(form).filter((field) => textOf(field) !== savedTextOf(field));

function keepUnsent(form) {
  const [name, changed] = [formName(form), changedIn(form)];
  if (!name) return;
  form.classList.toggle("edited", changed.length > 0);
  const fields = Object.fromEntries(changed.map((field) => [field.name, textOf(field)]));
  unsent[name] = { fields, seen: changed.length ? form.elements.seen?.value : undefined };
  shelve();
  due.add(name);
  clearTimeout(flushTimer);
  flushTimer = setTimeout(flushUnsent, QUIET_MILLISECONDS);
}

function flushUnsent() {
  clearTimeout(flushTimer);
  const sending = [...due].map(async (name) => {
    const entry = unsent[name];
    const body = new URLSearchParams({ ...entry?.fields, form: name });
    due.delete(name);
    // A browser carries no more than 64 KB past the end of a page.
    if (!(await ask(`${shelf}/unsent`, { method: "POST", body, keepalive: `${body}`.length < 30000 }))) due.add(name);
    else if (entry && unsent[name] === entry && !Object.keys(entry.fields).length) delete unsent[name];
    shelve();
  });
  return (flushing = Promise.all([flushing, ...sending]));
}

// Once told of another tab's change, the reviewer may write over it.
function settleUnsent(form, sent, outcome) {
  const name = formName(form);
  if (!unsent[name]) return;
  const typedSince = changedIn(form).some((field) => textOf(field) !== (sent.get(field.name) ?? ""));
  if (outcome === "saved" && !typedSince) {
    delete unsent[name];
    due.delete(name);
  } else if (outcome !== "refused") delete unsent[name].seen;
  shelve();
}

function restoreUnsent() {
  for (const form of all(".split form")) {
    const own = unsent[formName(form)];
    const fields = own?.fields ?? (form.dataset.unsent && JSON.parse(form.dataset.unsent));
    if (!fields) continue;
    for (const field of typedIn(form).filter((each) => each.name in fields)) {
      field[field.type === "checkbox" ? "checked" : "value"] = field.type === "checkbox" ? !!fields[field.name] : fields[field.name];
    }
    if (own?.seen) form.elements.seen.value = own.seen;
    form.classList.toggle("edited", changedIn(form).length > 0);
    changedIn(form).forEach((field) => unfold(field, ":not(.finding)"));
  }
}

function showWhatIsSaved(form) {
  for (const field of changedIn(form).filter((each) => savedTextOf(each) && each.type !== "checkbox")) {
    const textContent = `${document.body.dataset.savedAs}: ${savedTextOf(field)}`;
    field.after(Object.assign(document.createElement("span"), { className: "saved-as", textContent }));
  }
}

function forgetDeleted() {
  const listed = all(".documents a").map((link) => link.pathname);
  Object.keys(sessionStorage).filter((key) => !listed.includes(key)).forEach((key) => sessionStorage.removeItem(key));
}
