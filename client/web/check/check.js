// Sends a student's files to be checked, and shows the report. Text from files or from the server
// only ever goes into textContent. The report is the server's page, in which all of it is escaped.
import {filesOfDrop, filesOfInput} from './chosen_files.js';

const [drop, status, progress, problem, notes, report, save] =
  ['drop', 'status', 'progress', 'problem', 'notes', 'report', 'save'].map(id => document.getElementById(id));
const kMostTries = 5;
let current = new AbortController();

const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

// Unlike fetch, XMLHttpRequest tells how far an upload has got.
function post(files, signal) {
  const form = new FormData();
  for (const {name, file} of files) form.append('file', file, name);
  const request = new XMLHttpRequest();
  request.open('POST', '/check');
  request.responseType = 'json';
  status.textContent = `Sending ${counted(files.length, 'file')}…`;
  progress.hidden = false;
  request.upload.onprogress = event => progress.value = event.loaded / event.total;
  request.upload.onload = () => {
    status.textContent = 'Checking…';
    progress.removeAttribute('value');
  };
  signal.addEventListener('abort', () => request.abort());
  return new Promise(resolve => {
    request.onloadend = () => resolve(request);
    request.send(form);
  });
}

async function resultOf(files, signal) {
  const mib = files.reduce((sum, {file}) => sum + file.size, 0) / 2 ** 20;
  if (files.length === 0) throw new Error('there are no files in it');
  if (mib > drop.dataset.mostMib || files.length > drop.dataset.mostFiles) {
    throw new Error(`that is ${Math.ceil(mib)} MiB in ${counted(files.length, 'file')}, which is too much; ` +
      'choose only your results');
  }
  for (let tries = 1; ; ++tries) {
    const reply = await post(files, signal);
    signal.throwIfAborted();
    if (reply.status === 200 && reply.response) return reply.response;
    if (reply.status === 0) throw new Error('the server does not answer, or a file has changed since it was chosen');
    if (![429, 503].includes(reply.status) || tries === kMostTries)
      throw new Error(reply.response?.error?.message ?? `the server answers with status ${reply.status}`);
    status.textContent = 'The server is busy. Trying again…';
    // By chance, so that a class that was turned away together does not come back together.
    const seconds = (Number(reply.getResponseHeader('Retry-After')) || 2) * (1 + Math.random() * tries);
    await new Promise(resolve => setTimeout(resolve, 1000 * seconds));
    signal.throwIfAborted();
  }
}

function show(result) {
  const passed = result.tests.filter(test => test.passed).length;
  status.textContent = `${passed} of ${counted(result.tests.length, 'test')} passed: ` +
    `${result.score} of ${result.max_score} points.`;
  notes.replaceChildren(...result.notes.map(note => Object.assign(document.createElement('li'), {textContent: note})));
  URL.revokeObjectURL(save.href);
  save.href = URL.createObjectURL(new Blob([result.report], {type: 'text/html'}));
  report.srcdoc = result.report;
  report.hidden = save.hidden = false;
  document.getElementById('wanted').open = result.tests.some(test => test.problem === 'missing');
}

// Only the newest choice of files counts.
async function check(chosen) {
  current.abort();
  const {signal} = current = new AbortController();
  problem.textContent = '';
  notes.replaceChildren();
  report.hidden = save.hidden = true;
  try {
    const files = await chosen;
    signal.throwIfAborted();
    show(await resultOf(files, signal));
  } catch (error) {
    if (signal.aborted) return;
    status.textContent = '';
    problem.textContent = `It was not checked: ${error.message.replace(/\.$/, '')}.`;
  }
  progress.hidden = true;
  status.scrollIntoView({block: 'nearest'});
}

for (const kind of ['files', 'folder']) {
  const input = document.getElementById(kind);
  document.getElementById(`choose-${kind}`).addEventListener('click', () => input.click());
  input.addEventListener('change', () => {
    check(filesOfInput(input));
    // So that the same files, once mended, can be chosen again.
    input.value = '';
  });
}

// A drop that misses the box would otherwise leave the page for the picture.
function takeDrops(target) {
  const highlight = on => document.body.classList.toggle('dragging', on);
  target.addEventListener('dragover', event => {
    event.preventDefault();
    highlight(true);
  });
  target.addEventListener('dragleave', () => highlight(false));
  target.addEventListener('drop', event => {
    event.preventDefault();
    highlight(false);
    if (event.dataTransfer.types.includes('Files')) check(filesOfDrop(event.dataTransfer));
  });
}
takeDrops(document);

// The report is as tall as its page, so that there is only one scroll bar.
report.addEventListener('load', () => {
  const page = report.contentDocument;
  takeDrops(page);
  new report.contentWindow.ResizeObserver(() => {
    report.style.height = `${page.documentElement.offsetHeight + 2}px`;
  }).observe(page.documentElement);
});
