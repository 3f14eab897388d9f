import { Diagrams } from "./diagrams.js";
import { byId, setText } from "./dom.js";
import { showMatrices } from "./matrices.js";
import { setStatus, showRefusal, showWarnings } from "./notices.js";
import { decode, Picture } from "./picture.js";
import { describePixel, outlineOf, showPixel } from "./pixel_panel.js";
import { Throttle } from "./throttle.js";
import { countFrame, showWork } from "./work.js";

// Numbers cannot be read faster than this.
export const TEXT_REST_MS = 100;
// The drawings rest so many times as long as they took.
const DRAWING_REST = 16;

// Adds the bitmaps of its pictures to a frame, which is a Shot of a State and its ShotReport.
export async function decodeFrame(frame) {
  const files = [frame.report.picture, frame.report.wrongPicture].filter(
    (bytes) => bytes.length > 0,
  );
  return { ...frame, bitmaps: await Promise.all(files.map(decode)) };
}

export function allowSaving(isAllowed) {
  for (const id of ["save-picture", "save-scene"]) byId(id).toggleAttribute("disabled", !isAllowed);
}

// All that comes of a frame. While the camera moves, the picture goes first.
export class Display {
  shot = null; // That of the picture.
  picture = new Picture();
  diagrams = new Diagrams();
  drawingThrottle = new Throttle((took) => DRAWING_REST * took);
  textThrottle = new Throttle(() => TEXT_REST_MS);

  // Takes the Mistakes, to tell them their effect.
  constructor(mistakes) {
    this.mistakes = mistakes;
    byId("compare").onchange = ({ target }) => this.picture.setMode(target.value);
  }

  show({ state, shot, report, bitmaps }) {
    if (!shot.numbers_only) {
      this.picture.show(report, ...bitmaps);
      this.shot = shot;
      allowSaving(true);
      countFrame();
    }
    this.picture.mark(report.pixel, outlineOf(report, shot.options.height));
    showRefusal(null);
    this.drawingThrottle.run(() => this.diagrams.show(state.sketch, report));
    this.textThrottle.run(() => this.showText(state, shot, report));
    // For whatever counts frames or watches their order.
    byId("bench").dispatchEvent(new CustomEvent("frame", { detail: shot }));
  }

  // Brings all else up with the picture.
  flush() {
    this.drawingThrottle.flush();
    this.textThrottle.flush();
  }

  showText(state, shot, report) {
    const {
      report: { frame },
      difference,
    } = this.picture;
    showWork(frame, shot.options);
    showWarnings([...state.scene.warnings, ...frame.warnings]);
    setStatus(
      "empty",
      frame.stats.samples_covered > 0 ? "" : "Nothing is in view. Try \u201CFrame the scene\u201D.",
    );
    if (difference) this.mistakes.showEffect(shot.mistakes, difference.changed);
    showMatrices(report, shot, state.scene);
    showPixel(report);
    // A screen reader is told when the cursor moves, but not of each frame of an orbit.
    if (shot.numbers_only)
      setText(byId("pixel-spoken"), report.pixel ? describePixel(report.pixel) : "");
  }
}
