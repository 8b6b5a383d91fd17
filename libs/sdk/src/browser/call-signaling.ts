import { Channel, sendOnce } from './channel.js';
import type { Access, FromGateway, ToGateway } from './messages.js';

/** The socket of one call. It joins, and resumes the same session whenever it has to connect again. */
export class CallSignaling {
  readonly #session = crypto.getRandomValues(new Uint32Array(4)).join('-').padEnd(16, '-');
  #channel: Channel | undefined;
  #hasJoined = false;

  constructor(private readonly access: Access) {}

  open(onMessage: (message: FromGateway) => void): void {
    this.#channel = new Channel({
      greet: () => Promise.resolve({ url: this.access.url, greeting: this.#join() }),
      onMessage: (message) => {
        this.#hasJoined ||= message.type === 'joined';
        onMessage(message);
      },
    });
  }

  send(message: ToGateway): void {
    this.#channel?.send(message);
  }

  /** Even before the socket is open, since someone's phone may be ringing. */
  hangUp(): void {
    if (!this.#channel?.send({ type: 'hangup' }))
      sendOnce(this.access.url, [this.#join(), { type: 'hangup' }]);
  }

  close(): void {
    this.#channel?.close();
  }

  #join(): ToGateway {
    return { type: 'join', token: this.access.token, session: this.#session, resume: this.#hasJoined };
  }
}
