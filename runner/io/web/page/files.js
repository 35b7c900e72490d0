// The panel of the visitor's own files: uploads, downloads and the printout.

import {PIECE_SIZE} from './link.js';

const REFRESH_MS = 400;

const byId = id => document.getElementById(id);
const panel = byId('files'), toggle = byId('show-files'), drive = byId('drive');

let link = null;  // while the server offers files
let work = Promise.resolve();
let refreshTimer = null;
let listing = null;

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

function sizeText(size) {
  if (size < 1024)
    return `${size} B`;
  return size < 1 << 20 ? `${Math.ceil(size / 1024)} KB` : `${(size / (1 << 20)).toFixed(1)} MB`;
}

// The server takes one request at a time, so each job waits for the one before.
function enqueue(subject, job) {
  const asked = link;
  work = work.then(() => job(asked))
    .catch(error => byId('failures').append(element('li', `${subject}: ${error.message}`)))
    .finally(() => byId('progress').textContent = '');
}

function download(name, letter, text) {
  byId('failures').replaceChildren();
  enqueue(name, async from => {
    byId('progress').textContent = `Fetching ${name}`;
    const pieces = [await from.ask(letter, text)];
    while (pieces.at(-1).length === PIECE_SIZE)
      pieces.push(await from.ask('N'));
    const url = URL.createObjectURL(new Blob(pieces, {type: 'application/octet-stream'}));
    Object.assign(element('a'), {href: url, download: name}).click();
    setTimeout(() => URL.revokeObjectURL(url), 60000);
  });
}

function rowFor(line) {
  const [letter, user, size, name] = line.split(' ');
  const button = element('button', element('span', `${letter}${user === '0' ? '' : user}:${name}`),
                         element('span', sizeText(+size)));
  button.className = 'file';
  button.title = 'Download';
  button.onclick = () => download(name, 'G', `${letter} ${user} ${name}`);
  return element('li', button);
}

function showListing(text) {
  const [head, ...lines] = text.split('\n');
  const [free, paper, torn, letters] = head.split(' ');
  if (drive.textContent !== letters.replace(/./g, '$&:'))
    drive.replaceChildren(...[...letters].map(letter => new Option(`${letter}:`, letter)));
  drive.hidden = letters.length < 2;
  byId('add').hidden = letters === '';
  byId('list').replaceChildren(...lines.map(rowFor));
  byId('no-files').hidden = lines.length > 0 || letters === '';
  byId('paper').hidden = paper === '0' && torn === '0';
  byId('paper-size').textContent = sizeText(+paper) + (torn === '1' ? ', cut off' : '');
  byId('room').textContent =
    `${letters === '' ? 'No drive takes files' : `${sizeText(+free)} free`}. ` +
    'Download what you want to keep: it all goes when the machine does.';
}

async function list(from) {
  const text = new TextDecoder().decode(await from.ask('L'));
  if (text !== listing)
    showListing(text);
  listing = text;
}

function refresh() {
  refreshTimer = null;
  if (link !== null && !panel.hidden)
    enqueue('The list', list);
}

// Call when the guest may have changed a file.
export function refreshSoon() {
  refreshTimer ??= setTimeout(refresh, REFRESH_MS);
}

function showPanel(isShown) {
  panel.hidden = !isShown;
  toggle.ariaExpanded = isShown;
  refresh();
}

async function send(file, to) {
  if (drive.value === '')
    throw new Error('no drive takes files');
  await to.ask('U', `${drive.value} ${file.size} ${file.name}`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  let at = 0;
  do {
    byId('progress').textContent = `Sending ${file.name}: ${sizeText(at)} of ${sizeText(file.size)}`;
    await to.ask('D', bytes.subarray(at, at += PIECE_SIZE));
  } while (at < bytes.length);
}

function upload(files) {
  if (link === null)
    return;
  byId('failures').replaceChildren();
  showPanel(true);
  for (const file of files)
    enqueue(file.name, to => send(file, to));
  refresh();
}

// Takes the link on which files can be moved from now on, or null.
export function offer(newLink) {
  link = newLink;
  toggle.hidden = link === null;
  byId('failures').replaceChildren();
  showPanel(link !== null && !panel.hidden);
}

toggle.onclick = () => showPanel(panel.hidden);
byId('add').onclick = () => byId('chooser').click();
byId('chooser').onchange = ({target}) => {
  upload([...target.files]);
  target.value = '';
};
byId('get-paper').onclick = () => download('printout.txt', 'P');
byId('clear-paper').onclick = () => {
  enqueue('The printout', from => from.ask('C'));
  refresh();
};

// Even where no file is taken: the browser would leave the page to show it.
document.ondragover = event => {
  event.preventDefault();
  event.dataTransfer.dropEffect = link !== null ? 'copy' : 'none';
  document.body.classList.toggle('dropping', link !== null);
};
document.ondragleave = () => document.body.classList.remove('dropping');
document.ondrop = event => {
  event.preventDefault();
  document.body.classList.remove('dropping');
  upload([...event.dataTransfer.files]);
};
