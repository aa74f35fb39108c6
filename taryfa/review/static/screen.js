// Sending forms and changing tabs without loading the pages' pictures anew. The forms also work without any script.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const one = (selector, within = document) => within.querySelector(selector);
const parsed = (html) => new DOMParser().parseFromString(html, "text/html");
const announce = (name, detail) => dispatchEvent(new CustomEvent(name, { detail }));
let lastAsked = 0;

function tell(text, tone = "error") {
  const message = Object.assign(document.createElement("p"), { className: `callout ${tone}`, textContent: text });
  const close = Object.assign(document.createElement("button"), { className: "quiet", textContent: "×" });
  close.dataset.dismiss = "";
  close.ariaLabel = document.body.dataset.close;
  message.append(close);
  one(".messages").replaceChildren(message);
}

// The answer, or null once the reviewer has been told why there is none. The screen then stays as it is.
async function ask(address, options = {}) {
  const response = await fetch(address, { ...options, headers: { "Taryfa-Script": "1" } }).catch(() => null);
  if (response?.ok) return response;
  const page = response && parsed(await response.text());
  tell(page ? (one("[role=alert]", page) ?? page.body).textContent : document.body.dataset.offline);
  return null;
}

async function send(form, submitter) {
  if (document.body.classList.contains("busy")) return false;
  document.body.classList.add("busy");
  try {
    const body = new FormData(form, submitter);
    await flushUnsent();
    const response = await ask(submitter?.getAttribute("formaction") ?? form.getAttribute("action"), { method: "POST", body });
    if (!response) return false;
    const { address, outcome } = await response.json();
    settleUnsent(form, body, outcome);
    const target = new URL(address, location);
    // A long list stays at the part that was being worked on.
    if (target.searchParams.get("tab") === one(".side")?.dataset.tab) target.search = location.search;
    await go(target, { refused: outcome === "saved" ? null : body.get("form"), stale: outcome === "stale" });
    return outcome === "saved";
  } finally {
    document.body.classList.remove("busy");
  }
}

function leaveFor(target) {
  const reloads = target.pathname + target.search === location.pathname + location.search;
  location.assign(target);
  if (reloads && target.hash) location.reload();
}

async function go(target, how = {}) {
  if (target.pathname !== one(".split")?.dataset.address) return leaveFor(target);
  const turn = ++lastAsked;
  await flushUnsent();
  const response = await ask(target);
  const fresh = response && parsed(await response.text());
  if (!fresh || turn !== lastAsked) return;
  if (!one(".split", fresh)) return leaveFor(target);
  const stays = one(".side").dataset.tab === one(".side", fresh).dataset.tab;
  if (!how.returning) history[stays ? "replaceState" : "pushState"](null, "", target);
  swap(fresh, stays);
  announce("screen", how);
}

function swap(fresh, stays) {
  const [side, focused] = [one(".side"), document.activeElement];
  const top = stays ? side.scrollTop : 0;
  const unfolded = stays ? all("details[id]:not(.composer)", side).map((part) => [part.id, part.open]) : [];
  const typing = focused.matches("input, textarea, select") && [formName(focused.form), focused.name, focused.selectionStart];
  document.title = fresh.title;
  one(".messages").replaceChildren(...all(".messages p", fresh));
  for (const part of [".bar", ".rail", ".side"]) one(part).replaceWith(one(part, fresh));
  swapViewer(one(".viewer", fresh));
  for (const [id, open] of unfolded) document.getElementById(id)?.toggleAttribute("open", open);
  one(".side").scrollTop = top;
  restoreUnsent();
  const field = typing && namedForm(typing[0])?.elements.namedItem(typing[1]);
  (field || document.getElementById(focused.id))?.focus({ preventScroll: true });
  if (field && field.selectionStart != null) field.setSelectionRange(typing[2], typing[2]);
}

// Only the parts that are being read are replaced, so that ticks and the focus stay where they are.
async function followProgress() {
  while (one("[data-live] [data-reading]")) {
    await new Promise((wake) => setTimeout(wake, 500));
    const response = await ask(location.href);
    if (!response) return;
    const fresh = parsed(await response.text());
    for (const part of all("[data-reading]").map((label) => label.closest("[id]"))) {
      const next = fresh.getElementById(part.id);
      if (!next) return one(".split") ? go(new URL(location)) : location.reload();
      if (!next.isEqualNode(part)) part.replaceWith(next);
    }
  }
}
