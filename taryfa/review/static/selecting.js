// Selecting text in the document, to quote it in an own finding or an added value.
let printedLines;
let selected;

async function layLines() {
  if (!one(".lines")) return;
  printedLines ??= ask(`${shelf}/lines`).then((response) => response?.json() ?? []);
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `100px ${getComputedStyle(one(".lines")).fontFamily}`;
  const lines = await printedLines;
  const layers = all(".lines");
  layers.forEach((layer) => layer.replaceChildren());
  for (const [text, clause, , page, [left, top, right, bottom]] of lines) {
    const layer = layers[page - 1];
    if (!layer) continue;
    const [width, height] = layer.dataset.size.split(" ").map(Number);
    const shown = text.replace(/[_^]\{([^{}]*)\}/g, "$1");
    const upright = shown.length < 4 || right - left >= bottom - top;
    const [along, across] = upright ? [right - left, bottom - top] : [bottom - top, right - left];
    const stretch = (100 * along) / across / ruler.measureText(shown).width;
    const line = Object.assign(document.createElement("span"), { textContent: `${shown} ` });
    Object.assign(line.dataset, { clause: clause ?? "", at: `${page} ${top}` });
    Object.assign(line.style, {
      left: `${(100 * left) / width}%`,
      top: `${(100 * (upright ? top : bottom)) / height}%`,
      fontSize: `${(100 * across) / height}cqh`,
      transform: `${upright ? "" : "rotate(-90deg) "}scaleX(${stretch})`,
    });
    layer.append(line);
  }
}

// Widened to whole words, since unseen text never matches the print letter for letter.
function wholeWords(range) {
  const [{ startContainer: first, endContainer: last }, whole] = [range, range.cloneRange()];
  const inWord = (node, at) => node.nodeType === Node.TEXT_NODE && /\S/.test(node.data[at] ?? "");
  if (inWord(first, range.startOffset)) whole.setStart(first, first.data.slice(0, range.startOffset).search(/\S*$/));
  if (inWord(last, range.endOffset - 1)) whole.setEnd(last, range.endOffset + last.data.slice(range.endOffset).search(/\s|$/));
  return whole;
}

function quoteOf(range) {
  const copy = wholeWords(range).cloneContents();
  all("b, .letter, figcaption, .overlay", copy).forEach((part) => part.remove());
  all("td:not(:last-child)", copy).forEach((cell) => cell.append(" | "));
  all("p, tr, strong", copy).forEach((part) => part.append(" "));
  return copy.textContent.replace(/\s+/g, " ").trim();
}

function offerSelection() {
  const [button, form, selection] = [one(".on-selection"), one("[data-takes-selection]"), getSelection()];
  if (!button) return;
  const range = selection.isCollapsed ? null : selection.getRangeAt(0);
  const within = range && form && one(".viewer").contains(range.commonAncestorContainer);
  const parts = within ? all(".lines span, .clause").filter((part) => range.intersectsNode(part)) : [];
  const quote = parts.length ? quoteOf(range) : "";
  button.hidden = !quote;
  if (!quote) return;
  const { clause, number, at } = parts[0].dataset;
  selected = { quote, clause: clause ?? number, at };
  const [viewer, end] = [one(".viewer"), [...range.getClientRects()].at(-1)];
  const frame = viewer.getBoundingClientRect();
  button.textContent = form.dataset.takesSelection;
  const left = Math.min(end.right - frame.left, viewer.clientWidth - button.offsetWidth - 12);
  const top = Math.min(end.bottom - frame.top + 6, viewer.clientHeight - button.offsetHeight - 6);
  Object.assign(button.style, { left: `${left + viewer.scrollLeft}px`, top: `${top + viewer.scrollTop}px` });
}

// Only the quote and its place are replaced. What the reviewer has written stays.
function quote({ quote, clause, at, passage }) {
  const form = one("[data-takes-selection]");
  for (const [name, text] of Object.entries({ quote, clause, at, passage })) {
    if (form.elements.namedItem(name)) form.elements.namedItem(name).value = text ?? "";
  }
  keepUnsent(form);
  getSelection().removeAllRanges();
  unfold(form);
  form.closest("details").scrollIntoView({ block: "start" });
  one("[required]", form).focus({ preventScroll: true });
}

function quoteItem(button) {
  const { clause, page, box } = button.closest("[tabindex]").dataset;
  quote({ ...button.dataset, clause, at: page ? `${page} ${box.split(" ")[1] ?? ""}` : "" });
}
