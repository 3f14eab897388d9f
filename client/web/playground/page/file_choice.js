// The ways to hand files to the page. A file is {name, file}, and its name has its folders.
import { filesOfDrop, filesOfInput } from "./chosen_files.js";
import { byId } from "./dom.js";

// Far past what the server takes. It only keeps a whole disk from being copied.
const MOST_BYTES = 2 ** 30;

// Copies the files, which may have to be sent again after they have changed on the disk.
async function copied(files) {
  if (files.length === 0) throw new Error("There are no files in that.");
  if (files.reduce((sum, { file }) => sum + file.size, 0) > MOST_BYTES) {
    throw new Error("That is too much to send. Choose only the model and the files that it needs.");
  }
  const copies = [];
  for (const { name, file } of files)
    copies.push({ name, file: new Blob([await file.arrayBuffer()]) });
  return copies;
}

// `onFiles` is given a promise of the files.
export function listenToFiles(onFiles) {
  for (const id of ["files", "folder"]) {
    const input = byId(id);
    byId(`open-${id}`).onclick = () => input.click();
    input.onchange = () => {
      onFiles(copied(filesOfInput(input)));
      input.value = ""; // So that the same file can be chosen again.
    };
  }
  const onDrag = (type, isOver, action) =>
    addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").hidden = !isOver;
      action?.(event.dataTransfer);
    });
  onDrag("dragover", true);
  onDrag("dragleave", false);
  onDrag("drop", false, (transfer) => onFiles(filesOfDrop(transfer).then(copied)));
}
