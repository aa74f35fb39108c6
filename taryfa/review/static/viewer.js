// Going from a finding, a passage or a value to its place in the document, and back.
const leadsTo = (mark) => mark.dataset.finding ?? mark.dataset.leadsTo ?? mark.getAttribute("href").slice(1);
const MARKS = "[data-finding], [data-leads-to], .shades a";
const scrolledTo = {};

// The pictures of the pages stay, and only what lies over them is new.
function swapViewer(fresh) {
  const viewer = one(".viewer");
  scrolledTo[viewer.dataset.shows] = viewer.scrollTop;
  if ([viewer, fresh].every((each) => each.dataset.shows === "pages")) {
    const overlays = all(".overlay", fresh);
    return all(".overlay", viewer).forEach((overlay, place) => overlay.replaceWith(overlays[place]));
  }
  viewer.replaceWith(fresh);
  fresh.scrollTop = scrolledTo[fresh.dataset.shows] ?? 0;
  layLines();
}

function goToPlace(item) {
  const { page, box, clause } = item.dataset;
  all(".current").forEach((part) => part.classList.remove("current"));
  all(".pointer").forEach((pointer) => pointer.setAttribute("width", 0));
  const marks = all(MARKS).filter((mark) => leadsTo(mark) === item.id);
  const sheet = document.getElementById(`page-${page}`);
  const text = all(".clause").find((part) => part.dataset.number === clause);
  [item, text, ...marks].forEach((part) => part?.classList.add("current"));
  let target = marks.find((mark) => !mark.dataset.finding || mark.classList.contains("main")) ?? text ?? sheet;
  if (sheet && box && !marks.length) {
    const [left, top, right, bottom] = box.split(" ").map(Number);
    const sides = { x: left - 2, y: top - 1, width: right - left + 4, height: bottom - top + 2 };
    target = one(".pointer", sheet);
    Object.entries(sides).forEach(([name, value]) => target.setAttribute(name, value));
  }
  if (!target) return;
  const viewer = one(".viewer");
  const [frame, place] = [viewer, target].map((part) => part.getBoundingClientRect());
  const across = place.left < frame.left || place.right > frame.right ? place.left - frame.left - 40 : 0;
  const inSight = place.top > frame.top + 30 && place.bottom < frame.bottom - 60;
  viewer.scrollBy(across, inSight ? 0 : place.top - frame.top - Math.max(50, (frame.height - place.height) / 3));
}

function unfold(item, which = "") {
  for (let part = item.closest("details"); part; part = part.parentElement.closest("details")) {
    if (part.matches(`details${which}`)) part.open = true;
  }
}

function bringIntoView(item) {
  item.scrollIntoView({ block: item.offsetHeight > one(".side").clientHeight - 30 ? "start" : "nearest" });
}

function reveal(item) {
  if (!item?.closest(".side")) return;
  unfold(item);
  const typing = document.activeElement.matches("input, textarea") && document.activeElement.form?.matches(".edited");
  if (!typing) (one(":scope > summary, :scope > label [name=text]", item) ?? item).focus({ preventScroll: true });
  bringIntoView(item);
  if ("clause" in item.dataset || "page" in item.dataset) goToPlace(item);
}

const revealLinked = () => reveal(document.getElementById(decodeURIComponent(location.hash.slice(1))));

// The text that can be selected lies over the marks, so a click is passed down to them.
function followMark(event) {
  const under = document.elementsFromPoint(event.clientX, event.clientY).map((part) => part.closest(MARKS));
  const targets = under.filter(Boolean).map(leadsTo);
  const here = targets.map((id) => document.getElementById(id)).find(Boolean);
  if (here) reveal(here);
  else if (targets.length) go(new URL(`?tab=${targets[0].startsWith("f-") ? "findings" : "reading"}#${targets[0]}`, location));
}

function step(by) {
  const items = all("[data-step]");
  const current = items.findIndex((item) => item.open || item.classList.contains("current"));
  reveal(items[current + by]);
}

function zoom(viewer, factor) {
  const middle = (viewer.scrollTop + viewer.clientHeight / 2) / viewer.scrollHeight;
  const level = getComputedStyle(viewer).getPropertyValue("--zoom") * factor;
  viewer.style.setProperty("--zoom", Math.min(3, Math.max(0.5, level)));
  viewer.scrollTo((viewer.scrollWidth - viewer.clientWidth) / 2, middle * viewer.scrollHeight - viewer.clientHeight / 2);
}
