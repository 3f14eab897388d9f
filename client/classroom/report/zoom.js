// Adds to each failed test its three pictures enlarged, where the wrong pixels are densest. A click on
// any of the whole pictures looks there instead.
const kZoomSide = 32;

function densestWrongPixel(difference) {
  const { naturalWidth: width, naturalHeight: height } = difference;
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  context.drawImage(difference, 0, 0);
  const levels = context.getImageData(0, 0, width, height).data;
  const cells = new Map();
  let best = { count: 0, wrong: [[0, 0]] };
  for (let i = 0; i < width * height; ++i) {
    // All but the wrong pixels and their halos are grey.
    if (levels[4 * i] === levels[4 * i + 1]) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    const key = Math.floor(y / kZoomSide) * width + Math.floor(x / kZoomSide);
    if (!cells.has(key)) cells.set(key, { count: 0, wrong: [] });
    const cell = cells.get(key);
    cell.wrong.push([x, y]);
    // A cell that is wrong all over shows no outline, so one that is half wrong counts most.
    cell.count = Math.min(cell.wrong.length, kZoomSide * kZoomSide + 1 - cell.wrong.length);
  }
  for (const cell of cells.values()) if (cell.count > best.count) best = cell;
  return best.wrong[best.wrong.length >> 1];
}

function addZoom(pictures) {
  const sources = [".expected", ".submitted", ".difference"].map((name) => pictures.querySelector(name));
  const { naturalWidth: width, naturalHeight: height } = sources[0];
  const side = Math.min(kZoomSide, width, height);
  const row = Object.assign(document.createElement("div"), { className: "pictures zoom" });
  const views = sources.map((source) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
    const caption = document.createElement("figcaption");
    row.appendChild(document.createElement("figure")).append(canvas, caption);
    return { source, canvas, caption };
  });
  const lookAt = (x, y) => {
    const corner = (centre, size) => Math.max(0, Math.min(size - side, Math.floor(centre - side / 2)));
    const [left, top] = [corner(x, width), corner(y, height)];
    for (const { source, canvas, caption } of views) {
      canvas.getContext("2d").drawImage(source, -left, -top);
      caption.textContent = `${source.alt}: enlarged from column ${left}, row ${top}`;
    }
  };
  for (const source of sources) {
    source.addEventListener("click", (event) =>
      lookAt((event.offsetX * width) / source.clientWidth, (event.offsetY * height) / source.clientHeight));
  }
  lookAt(...densestWrongPixel(sources[2]));
  pictures.after(row);
}

addEventListener("load", () => {
  for (const difference of document.querySelectorAll(".failed .difference")) addZoom(difference.closest(".pictures"));
});
