// Dropping files, following progress, and going from a finding to its place. The forms work without it.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);

function tell(text) {
  const message = Object.assign(document.createElement("p"), { className: "callout error", textContent: text });
  one(".messages").replaceChildren(message);
}

function takeFiles(form) {
  const input = form.elements.files;
  function send() {
    const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
    if (size > form.dataset.limit * 2 ** 20) return tell(form.dataset.tooLarge);
    if (!input.files.length) return;
    form.querySelector("h1").textContent = form.dataset.sending;
    form.submit();
  }
  input.addEventListener("change", send);
  addEventListener("dragover", () => document.body.classList.add("dragging"));
  addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dragging");
    input.files = event.dataTransfer.files;
    send();
  });
}

// Only the parts that are being read are replaced, so that ticks and the focus stay where they are.
async function followProgress() {
  const live = one("[data-live]");
  while (live?.querySelector("[data-reading]")) {
    await new Promise((wake) => setTimeout(wake, 600));
    const response = await fetch(location.href).catch(() => null);
    if (!response) return tell(document.body.dataset.offline);
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    for (const part of all("[data-reading]").map((label) => label.closest("[id]"))) {
      const next = fresh.getElementById(part.id);
      if (!next) return location.reload();
      if (!next.isEqualNode(part)) part.replaceWith(next);
    }
  }
}

function enableComparing() {
  const ticked = all("[name=key]:checked").length;
  for (const button of all("[data-least]")) {
    button.disabled = ticked < button.dataset.least || ticked > (button.dataset.most ?? Infinity);
  }
}

function goToPlace(item) {
  const { page, box, clause } = item.dataset;
  all(".current").forEach((part) => part.classList.remove("current"));
  all(".pointer").forEach((pointer) => pointer.setAttribute("width", 0));
  const marks = all("[data-finding]").filter((mark) => mark.dataset.finding === item.id);
  const sheet = document.getElementById(`page-${page}`);
  const text = all(".clause").find((part) => part.dataset.number === clause);
  [item, text, ...marks].forEach((part) => part?.classList.add("current"));
  let target = marks.find((mark) => mark.classList.contains("main")) ?? text ?? sheet;
  if (sheet && box && !marks.length) {
    const [left, top, right, bottom] = box.split(" ").map(Number);
    const sides = { x: left - 2, y: top - 1, width: right - left + 4, height: bottom - top + 2 };
    target = sheet.querySelector(".pointer");
    Object.entries(sides).forEach(([name, value]) => target.setAttribute(name, value));
  }
  if (!target) return;
  const viewer = one(".viewer");
  const [frame, place] = [viewer, target].map((part) => part.getBoundingClientRect());
  const across = place.left < frame.left || place.right > frame.right ? place.left - frame.left - 40 : 0;
  viewer.scrollBy(across, place.top - frame.top - Math.max(50, (frame.height - place.height) / 3));
}

function bringIntoView(item) {
  item.scrollIntoView({ block: item.offsetHeight > one(".side").clientHeight - 30 ? "start" : "nearest" });
}

function reveal(item) {
  if (!item) return;
  for (let part = item.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
  item.querySelector("summary, [name=text]")?.focus({ preventScroll: true });
  bringIntoView(item);
  goToPlace(item);
}

const revealLinked = () => reveal(document.getElementById(decodeURIComponent(location.hash.slice(1))));

function watchDocument(viewer) {
  for (const finding of all(".finding")) {
    finding.addEventListener("toggle", () => {
      if (!finding.open) return;
      bringIntoView(finding);
      goToPlace(finding);
    });
  }
  for (const form of all(".value")) {
    form.addEventListener("focusin", () => goToPlace(form));
    form.addEventListener("input", () => {
      const button = form.querySelector("[data-save]");
      button.textContent = button.dataset.save;
      button.classList.add("primary");
      form.classList.add("edited");
    });
  }
  viewer.addEventListener("click", (event) => {
    const finding = document.getElementById(event.target.closest("[data-finding]")?.dataset.finding);
    if (finding) {
      event.preventDefault();
      reveal(finding);
    } else if (event.target.dataset.zoom) zoom(viewer, event.target.dataset.zoom);
  });
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") one(".menu").open = false;
    const step = { j: 1, k: -1 }[event.key?.toLowerCase()];
    if (!step || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, textarea, select")) return;
    const findings = all(".finding");
    reveal(findings[findings.findIndex((finding) => finding.open) + step]);
  });
  addEventListener("hashchange", revealLinked);
  revealLinked();
}

function zoom(viewer, factor) {
  const middle = (viewer.scrollTop + viewer.clientHeight / 2) / viewer.scrollHeight;
  const level = getComputedStyle(viewer).getPropertyValue("--zoom") * factor;
  viewer.style.setProperty("--zoom", Math.min(3, Math.max(0.5, level)));
  viewer.scrollTo((viewer.scrollWidth - viewer.clientWidth) / 2, middle * viewer.scrollHeight - viewer.clientHeight / 2);
}

addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
addEventListener("click", (event) => {
  if (event.target.matches("[data-dismiss]")) event.target.parentElement.remove();
  if (!event.target.closest(".menu summary")) all(".menu").forEach((menu) => (menu.open = false));
});
// A file dropped beside the target must not make the browser leave the page.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
for (const name of ["change", "pageshow"]) addEventListener(name, enableComparing);
setTimeout(() => all(".messages .clean").forEach((message) => message.remove()), 8000);

all(".drop").forEach(takeFiles);
all(".viewer").forEach(watchDocument);
followProgress();
