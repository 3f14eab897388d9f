import { byId } from "./dom.js";

const RED = [192, 16, 74];

const asPng = (bytes) => new Blob([bytes], { type: "image/png" });

// Decoding happens off the page's thread, and changes no colour.
export const decode = (bytes) => createImageBitmap(asPng(bytes), { colorSpaceConversion: "none" });

function pixelsOf(bitmap) {
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d", {
    willReadFrequently: true,
  });
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, bitmap.width, bitmap.height);
}

// The right picture in pale grey, redder the more a pixel differs, and how many pixels do.
function differenceOf(right, wrong) {
  const [image, other] = [pixelsOf(right), pixelsOf(wrong).data];
  const { data } = image;
  let changed = 0;
  for (let i = 0; i < data.length; i += 4) {
    const gap = Math.max(
      Math.abs(data[i] - other[i]),
      Math.abs(data[i + 1] - other[i + 1]),
      Math.abs(data[i + 2] - other[i + 2]),
    );
    const grey = 170 + (data[i] + data[i + 1] + data[i + 2]) / 9;
    const strength = gap === 0 ? 0 : Math.min(0.15 + gap / 64, 1);
    for (let k = 0; k < 3; ++k) data[i + k] = grey + strength * (RED[k] - grey);
    data[i + 3] = 255;
    changed += gap > 0;
  }
  return { image, changed };
}

// The service's picture, and the marks on it.
export class Picture {
  canvas = byId("picture");
  mode = "wrong"; // With mistakes: "wrong", "right" or "difference".

  constructor() {
    new ResizeObserver(() => this.fit()).observe(this.canvas);
  }

  // Takes a ShotReport, and the bitmaps of its pictures.
  show(report, right, wrong) {
    for (const bitmap of [this.right, this.wrong]) bitmap?.close();
    Object.assign(this, { report, right, wrong, difference: wrong && differenceOf(right, wrong) });
    const { width, height } = right;
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
      byId("viewer").style.setProperty("--aspect", width / height);
      this.fit();
    }
    this.paint();
  }

  setMode(mode) {
    this.mode = mode;
    if (this.right) this.paint();
  }

  // What is on the canvas.
  get shown() {
    return this.wrong ? this.mode : "right";
  }

  paint() {
    const context = this.canvas.getContext("2d");
    context.globalCompositeOperation = "copy";
    if (this.shown === "difference") context.putImageData(this.difference.image, 0, 0);
    else context.drawImage(this[this.shown], 0, 0);
  }

  // The service's own bytes, where it drew what is shown.
  async file() {
    if (this.shown === "difference") return new Promise((resolve) => this.canvas.toBlob(resolve));
    return asPng(this.shown === "wrong" ? this.report.wrongPicture : this.report.picture);
  }

  fit() {
    const { width, height, clientWidth, classList } = this.canvas;
    this.cssPixel = width / (clientWidth || 1);
    classList.toggle("magnified", clientWidth >= 2 * width);
    byId("overlay").setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.mark(this.pixel, this.outline);
  }

  // A cursor around a pixel, and a polygon in pixels from the top left. Either may be missing.
  mark(pixel, outline) {
    Object.assign(this, { pixel, outline });
    byId("overlay").toggleAttribute("hidden", !pixel);
    if (!pixel) return;
    byId("outline").setAttribute("points", outline?.join(" ") ?? "");
    const [x, y, r, arm] = [
      pixel.column + 0.5,
      pixel.row + 0.5,
      Math.max(0.5, 4 * this.cssPixel),
      7 * this.cssPixel,
    ];
    const box = `M${x - r} ${y - r}H${x + r}V${y + r}H${x - r}Z`;
    const path = `${box} M${x - r} ${y}h${-arm} M${x + r} ${y}h${arm} M${x} ${y - r}v${-arm} M${x} ${y + r}v${arm}`;
    for (const id of ["cursor", "cursor-halo"]) byId(id).setAttribute("d", path);
  }
}
