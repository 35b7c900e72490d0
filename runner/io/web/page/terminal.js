// xterm.js, in the versions that Debian has: 3 and 5. The guest's screen has a fixed number of
// columns and rows, so the letters grow and shrink with the window.

import xterm from './xterm.js';

const FONT = 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", "Liberation Mono", monospace';
const SMALLEST_FONT = 5, LARGEST_FONT = 24, FONT_STEP = 0.25;
const THEME = {
  background: '#0c120e', foreground: '#cfdcd2', cursor: '#68e080', cursorAccent: '#0c120e',
  selection: 'rgba(104, 224, 128, 0.3)', selectionBackground: 'rgba(104, 224, 128, 0.3)',
};

const isOld = xterm.Terminal === undefined;
let fontSize = 12;
let fitted = null;

// Version 5 writes its styles into elements and attributes, which the content policy forbids. They
// are led to the style objects instead.
function redirectStyles() {
  const {setAttribute} = Element.prototype;
  Element.prototype.setAttribute = function (name, value) {
    if (name === 'style')
      this.style.cssText = value;
    else
      setAttribute.call(this, name, value);
  };
  const create = document.createElement.bind(document);
  document.createElement = (name, ...more) => {
    if (name !== 'style')
      return create(name, ...more);
    const sheet = new CSSStyleSheet();
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    return Object.defineProperty(create('template'), 'textContent',
                                 {set: text => sheet.replaceSync(text)});
  };
}

// Version 3 takes a canvas's "top" for that of the line. It is now that of the capitals, whose
// accents would be cut off.
function lowerText() {
  const {fillText} = CanvasRenderingContext2D.prototype;
  const headroom = {};
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    headroom[this.font] ??= Math.round(this.measureText('').fontBoundingBoxAscent ?? 0);
    fillText.call(this, text, x, y + headroom[this.font]);
  };
}

if (isOld)
  lowerText();
else
  redirectStyles();

export const terminal = new (xterm.Terminal ?? xterm)(
  {cols: 80, rows: 24, fontFamily: FONT, fontSize, theme: THEME, scrollback: 2000,
   experimentalCharAtlas: 'none'});  // version 3 would draw a new one for each size that is tried
terminal.open(document.getElementById('terminal'));

export function onData(take) {
  if (isOld)
    terminal.on('data', take);
  else
    terminal.onData(take);
}

// Calls `shown` when the terminal has dealt with the text.
export function write(text, shown) {
  if (!isOld)
    return terminal.write(text, shown);
  terminal.write(text);
  const look = () => terminal._core.writeBuffer.length > 0 ? setTimeout(look, 10) : shown();
  setTimeout(look);
}

function setFontSize(size) {
  fontSize = Math.max(SMALLEST_FONT, Math.min(size, LARGEST_FONT));
  if (isOld)
    terminal.setOption('fontSize', fontSize);
  else
    terminal.options.fontSize = fontSize;
}

// Cells are rounded to the device's pixels, so the size is found by trying.
export function fit(width, height) {
  const screen = terminal.element.querySelector('.xterm-screen');
  const scale = () => Math.min(width / screen.offsetWidth, height / screen.offsetHeight);
  const task = [width, height, devicePixelRatio, terminal.rows].join();
  if (task === fitted)
    return;
  fitted = task;
  setFontSize(Math.ceil(fontSize * scale() + 0.5));
  while (scale() < 1 && fontSize > SMALLEST_FONT)
    setFontSize(fontSize - FONT_STEP);
}
