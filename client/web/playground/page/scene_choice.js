// The controls that say which scene is open. A source is as `openScene` in server.js takes it.
import { byId, element } from "./dom.js";
import { listenToFiles } from "./file_choice.js";

const NOT_A_SCENE =
  /\.(zip|mtl|bin|png|jpe?g|webp|tiff?|tga|bmp|ppm|exr|hdr|ktx2|txt|md|pdf|html?)$/i;

export class SceneChoice {
  // `open` is given a source, or a promise of one.
  constructor(examples, open) {
    this.uploadOption = element("option", { value: "", hidden: true, disabled: true });
    byId("example").append(
      ...examples.map(({ name, title }) => element("option", { value: name }, title)),
      this.uploadOption,
    );
    byId("example").onchange = ({ target }) =>
      open(target.value ? { example: target.value } : this.upload);
    byId("up-axis").onchange = ({ target }) => open({ ...this.upload, up: target.value });
    byId("which-input").onsubmit = (event) => {
      event.preventDefault();
      open({ ...this.refused, input: byId("input").value });
    };
    listenToFiles((files) => open(files.then((all) => ({ files: all }))));
  }

  // The last upload stays in the list, to come back to.
  show({ source, scene }) {
    if (source.files) {
      this.upload = source;
      Object.assign(this.uploadOption, { textContent: scene.name, hidden: false, disabled: false });
    }
    byId("example").value = source.example ?? "";
    byId("up-axis").value = source.up ?? "";
    byId("up-axis").parentElement.hidden = !(source.files && scene.is_model);
  }

  // Asks which file is meant, for a source that has several. Null takes the question away.
  askForInput(source) {
    this.refused = source;
    const names =
      source?.files
        .map(({ name }) => name)
        .filter((name) => !NOT_A_SCENE.test(name))
        .sort() ?? [];
    byId("inputs").replaceChildren(...names.map((name) => element("option", { value: name })));
    byId("which-input").hidden = !source;
    byId("input").value = "";
    if (source) byId("input").focus();
  }
}
