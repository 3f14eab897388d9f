import { Diagrams } from "./diagrams.js";
import { byId, setText } from "./dom.js";
import { showMatrices } from "./matrices.js";
import { setStatus, showRefusal, showWarnings } from "./notices.js";
import { decode, Picture } from "./picture.js";
import { describePixel, outlineOf, showPixel } from "./pixel_panel.js";
import { showWork } from "./work.js";

// All that comes of a frame. The picture and its numbers change together.
export class Display {
  picture = new Picture();
  diagrams = new Diagrams();

  // Takes the Mistakes, to tell them their effect.
  constructor(mistakes) {
    this.mistakes = mistakes;
    byId("compare").onchange = ({ target }) => this.picture.setMode(target.value);
  }

  // Takes a Shot of a State, and its ShotReport.
  async show({ state, shot, report }) {
    if (!shot.numbers_only) {
      const files = [report.picture, report.wrongPicture].filter((bytes) => bytes.length > 0);
      this.picture.show(report, ...(await Promise.all(files.map(decode))));
      showWork(report.frame, shot.options);
      showWarnings([...state.scene.warnings, ...report.frame.warnings]);
      setStatus("empty", report.frame.stats.samples_covered > 0 ? "" : "Nothing is in view. Try \u201CFrame the scene\u201D.");
      if (this.picture.difference) this.mistakes.showEffect(shot.mistakes, this.picture.difference.changed);
    }
    showRefusal(null);
    showMatrices(report, shot, state.scene);
    showPixel(report);
    this.picture.mark(report.pixel, outlineOf(report, shot.options.height));
    this.diagrams.show(state.sketch, report);
    // A screen reader is told when the cursor moves, but not of each frame of an orbit.
    if (shot.numbers_only) setText(byId("pixel-spoken"), report.pixel ? describePixel(report.pixel) : "");
    for (const id of ["save-picture", "save-scene"]) byId(id).disabled = false;
    byId("bench").dispatchEvent(new CustomEvent("frame", { detail: shot }));
  }
}
