// Joins the parts of the page, and keeps it connected to its machine.

import * as files from './files.js';
import {connectKeyboard} from './keyboard.js';
import {Link} from './link.js';
import * as pixels from './pixels.js';
import {fit, terminal, write} from './terminal.js';

const RETRY_MS = 2000;
const TICKET = `koffer ${location.pathname}`;

const byId = id => document.getElementById(id);
const stage = byId('stage'), viewButton = byId('view');

let link = null;
let facts = null;    // from the last hello
let retryUntil = 0;  // while the server keeps the machine of a broken connection
let retryTimer = null;

// The storage is this tab's own. A browser may refuse it, and then a reload starts anew.
function storedTicket(ticket) {
  try {
    return ticket === undefined ? sessionStorage[TICKET] : sessionStorage[TICKET] = ticket;
  } catch {
    return undefined;
  }
}

function tell(text, offersButton = false) {
  byId('notice').hidden = text === '';
  byId('notice-text').textContent = text;
  byId('again').hidden = !offersButton;
}

function layOut() {
  if (visualViewport.scale === 1)  // iOS lays its keyboard over the page
    document.body.style.setProperty('--visible-height', `${visualViewport.height}px`);
  fit(stage.clientWidth, stage.clientHeight);
  pixels.fit(stage.clientWidth, stage.clientHeight);
}

function showPixels(isShown) {
  pixels.canvas.hidden = !isShown;
  stage.classList.toggle('shows-pixels', isShown);
  viewButton.textContent = isShown ? 'Text' : 'Pixels';
}

function hello(news, ticket) {
  facts = news;
  retryUntil = 0;
  storedTicket(facts.ticket);
  byId('machine').textContent = facts.machine;
  document.body.classList.remove('ended');
  tell(ticket && ticket !== facts.ticket ? 'Your machine was gone, so this is a new one.' : '');
  terminal.reset();
  terminal.resize(facts.screen?.columns ?? 80, facts.screen?.rows ?? 24);
  pixels.clear();
  viewButton.hidden = true;
  showPixels(false);
  layOut();
  files.offer(facts.files ? link : null);
  terminal.focus();
}

function output(text, shown) {
  write(text, shown);
  files.refreshSoon();
}

function remark(text) {
  byId('remark').textContent = text;
}

function drawPixels(bytes) {
  pixels.draw(bytes);
  if (!viewButton.hidden)
    return;
  viewButton.hidden = false;
  showPixels(facts.screen !== undefined);
  layOut();
}

function closed(wasMeant, reason) {
  document.body.classList.add('ended');
  files.offer(null);
  if (!wasMeant && facts?.ticket)
    retryUntil ||= Date.now() + facts.resumeMs;
  if (!wasMeant && Date.now() < retryUntil) {
    tell('The connection has broken. Trying again…');
    retryTimer = setTimeout(connect, RETRY_MS);
  } else if (!wasMeant) {
    tell(facts ? 'The connection has broken.' : 'The server did not accept the connection.', true);
  } else if (reason !== '') {
    tell(`${reason[0].toUpperCase()}${reason.slice(1)}.`, true);
  } else {
    facts.ticket = '';
    storedTicket('');
    tell('The machine has stopped.', true);
  }
}

function connect() {
  const ticket = facts?.ticket ?? storedTicket();
  link = new Link(ticket, {hello: news => hello(news, ticket), output, pixels: drawPixels,
                           remark, closed});
}

connectKeyboard(text => {
  if (link.isOpen)
    tell('');
  remark('');
  link.type(text);
});
viewButton.onclick = () => showPixels(pixels.canvas.hidden);
byId('again').onclick = () => {
  tell('');
  connect();
};
// After any click the keyboard goes back to the guest. A phone's comes up only for the screen.
document.onclick = ({target}) => {
  if (stage.contains(target) || (matchMedia('(pointer: fine)').matches && target !== byId('drive')))
    terminal.focus();
};
new ResizeObserver(() => requestAnimationFrame(layOut)).observe(stage);
visualViewport.onresize = layOut;
// A browser may keep a page that was left, for its Back button. That one must not hold the line.
window.onpagehide = () => {
  clearTimeout(retryTimer);
  link.abandon();
};
window.onpageshow = connect;
