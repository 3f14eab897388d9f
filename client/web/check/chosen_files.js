// What a student has chosen or dropped, as a list of {name, file}, where a name has its folders.

// A whole project may be dropped, whose tools' folders can be far larger than the rest.
const kSkippedFolders = new Set(['.git', '.hg', '.idea', '.svn', '.venv', '.vs', '.vscode', 'CMakeFiles',
  '__MACOSX', '__pycache__', 'node_modules']);

const isWanted = name => !name.split('/').slice(0, -1).some(folder => kSkippedFolders.has(folder));

export function filesOfInput(input) {
  return [...input.files].map(file => ({name: file.webkitRelativePath || file.name, file}))
    .filter(({name}) => isWanted(name));
}

async function filesOfEntry(entry) {
  const ask = (object, method) => new Promise((resolve, reject) => object[method](resolve, reject));
  if (entry.isFile) return [{name: entry.fullPath.slice(1), file: await ask(entry, 'file')}];
  if (kSkippedFolders.has(entry.name)) return [];
  const reader = entry.createReader();
  const entries = [];
  // A reader gives a folder's entries a hundred at a time.
  for (let some; (some = await ask(reader, 'readEntries')).length > 0;) entries.push(...some);
  return (await Promise.all(entries.map(filesOfEntry))).flat();
}

// It must be called during the event, after which the browser empties the transfer.
export async function filesOfDrop(transfer) {
  const lists = [...transfer.items].filter(item => item.kind === 'file').map(item => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry ? filesOfEntry(entry) : [{name: file.name, file}];
  });
  return (await Promise.all(lists)).flat();
}
