// A machine's own display, with a pixel of the canvas for each of its own.

export const canvas = document.getElementById('pixels');

// Takes a message as ../screen.h describes it.
export function draw(bytes) {
  const head = new DataView(bytes.buffer, bytes.byteOffset);
  const [width, height, top] = [0, 2, 4].map(at => head.getUint16(at));
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, {width, height});
    clear();
  }
  const bits = bytes.subarray(6);
  const rows = new ImageData(width, bits.length * 8 / width);
  rows.data.fill(255);
  for (let dot = 0; dot < bits.length * 8; dot++) {
    if (!(bits[dot >> 3] & 0x80 >> dot % 8))
      rows.data.fill(0, 4 * dot, 4 * dot + 3);
  }
  canvas.getContext('2d').putImageData(rows, 0, top);
}

export function clear() {
  canvas.getContext('2d').fillRect(0, 0, canvas.width, canvas.height);
}

// Where there is room, every pixel becomes the same whole number of the device's.
export function fit(width, height) {
  const most = Math.min(width / canvas.width, height / canvas.height) * devicePixelRatio;
  const scale = most >= 1 ? Math.floor(most) : most;
  canvas.style.width = `${canvas.width * scale / devicePixelRatio}px`;
  canvas.classList.toggle('enlarged', scale >= 1);
}
