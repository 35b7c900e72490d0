// The WebSocket to the server. ../link.h and ../files.h have the messages.

export const PIECE_SIZE = 32768;

const encoder = new TextEncoder();
const decode = bytes => new TextDecoder().decode(bytes);

export class Link {
  #socket;
  #output = new TextDecoder();
  #asked = null;

  // `events` has hello(facts), output(text, shown), pixels(bytes), remark(text) and
  // closed(wasMeant, reason).
  constructor(ticket, events) {
    const url = new URL('console', location.href);
    url.protocol = url.protocol.replace('http', 'ws');
    this.#socket = new WebSocket(url, ['koffer.page', ...ticket ? [`koffer.ticket.${ticket}`] : []]);
    this.#socket.binaryType = 'arraybuffer';
    this.#socket.onmessage = ({data}) => this.#receive(new Uint8Array(data), events);
    this.#socket.onclose = ({code, reason}) => {
      this.#asked?.reject(new Error('the connection has ended'));
      events.closed(code === 1000 || reason !== '', reason);
    };
  }

  get isOpen() {
    return this.#socket.readyState === WebSocket.OPEN;
  }

  // No event follows.
  abandon() {
    this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
    this.#asked?.reject(new Error('the connection has ended'));
  }

  #receive(message, events) {
    const bytes = message.subarray(1);
    switch (String.fromCharCode(message[0])) {
      case 'o':
        events.output(this.#output.decode(bytes, {stream: true}),
                      () => this.#send('S', `${bytes.length}`));
        break;
      case 'h': events.hello(JSON.parse(decode(bytes))); break;
      case 'r': events.remark(decode(bytes)); break;
      case 'p': events.pixels(bytes); break;
      case 'a': this.#asked.resolve(bytes); break;
      case 'f': this.#asked.reject(new Error(decode(bytes))); break;
    }
  }

  #send(letter, content) {
    const bytes = typeof content === 'string' ? encoder.encode(content) : content;
    const message = new Uint8Array(1 + bytes.length);
    message[0] = letter.charCodeAt(0);
    message.set(bytes, 1);
    if (this.isOpen)
      this.#socket.send(message);
  }

  type(text) {
    const bytes = encoder.encode(text);
    for (let at = 0; at < bytes.length; at += PIECE_SIZE)
      this.#send('K', bytes.subarray(at, at + PIECE_SIZE));
  }

  // Gives the bytes of the answer. Only one request may be under way.
  ask(letter, content = '') {
    if (!this.isOpen)
      return Promise.reject(new Error('there is no connection'));
    this.#send(letter, content);
    return new Promise((resolve, reject) => this.#asked = {resolve, reject});
  }
}
