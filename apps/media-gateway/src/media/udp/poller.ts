import { checked, CLOEXEC, libc, ownedByThread } from './libc.js';

const INTERVAL_MS = 2;
/** A round reads one datagram from each socket that has any, so a flood on one neither starves the rest nor the tick. */
const MAX_ROUNDS = 8;
const MAX_EVENTS = 1024;

const EPOLL_CTL_ADD = 1;
const EPOLL_CTL_DEL = 2;
const EPOLLIN = 1;
/** An epoll_event is three words: what happened, and two of our own, of which the first holds the descriptor. */
const EVENT_WORDS = 3;

export interface Readable {
  readonly fd: number;
  readOne(): void;
}

/** Reads a thread's sockets every two milliseconds, for as long as it has any. */
export class Poller {
  readonly #epoll = ownedByThread(checked('epoll_create1', libc.epollCreate(CLOEXEC)));
  readonly #events = new Int32Array(MAX_EVENTS * EVENT_WORDS);
  readonly #sockets = new Map<number, Readable>();
  #timer: NodeJS.Timeout | undefined;

  add(socket: Readable): void {
    const { fd } = socket;
    checked('epoll_ctl', libc.epollCtl(this.#epoll, EPOLL_CTL_ADD, fd, Int32Array.of(EPOLLIN, fd, 0)));
    this.#sockets.set(fd, socket);
    this.#timer ??= setInterval(() => this.#poll(), INTERVAL_MS);
  }

  remove({ fd }: Readable): void {
    if (!this.#sockets.delete(fd)) return;
    libc.epollCtl(this.#epoll, EPOLL_CTL_DEL, fd, null);
    if (this.#sockets.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #poll(): void {
    const events = this.#events;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const ready = libc.epollWait(this.#epoll, events, MAX_EVENTS, 0);
      if (ready <= 0) return;
      for (let i = 0; i < ready; i++) this.#sockets.get(events[i * EVENT_WORDS + 1] ?? -1)?.readOne();
    }
  }
}
