// Takes a chart out of the page, as a picture for Word or as a file.
const PRINT_SCALE = 3;

function markup(svg) {
  return new XMLSerializer().serializeToString(svg);
}

async function picture(svg) {
  const image = new Image();
  image.src = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(markup(svg));
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = image.width * PRINT_SCALE;
  canvas.height = image.height * PRINT_SCALE;
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}

function save(svg, blob, suffix) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = svg.querySelector("title").textContent.match(/[\p{L}\p{N}]+/gu).join("-") + suffix;
  link.click();
}

const actions = {
  png: async (svg) => save(svg, await picture(svg), ".png"),
  svg: (svg) => save(svg, new Blob([markup(svg)], { type: "image/svg+xml" }), ".svg"),
  async copy(svg, button) {
    try {
      await navigator.clipboard.write([new ClipboardItem({ "image/png": picture(svg) })]);
    } catch {
      return actions.png(svg);
    }
    const label = (button.dataset.label ??= button.textContent);
    button.textContent = button.dataset.done;
    setTimeout(() => (button.textContent = label), 1500);
  },
};

for (const figure of document.querySelectorAll(".charts figure")) {
  figure.querySelector("figcaption").hidden = false;
  for (const button of figure.querySelectorAll("button")) {
    button.addEventListener("click", () => actions[button.dataset.action](figure.querySelector("svg"), button));
  }
}
