import type { MessagePort } from 'node:worker_threads';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Logger } from '#platform';
import { GatewaySettings } from '../../gateway.settings.js';
import { MediaEngine } from '../../media/index.js';
import { Thread } from '../../media/threads/thread.js';
import type {
  LocalTransport,
  PeerCommand,
  PeerEvent,
  PeerProtocol,
  PeerResult,
  PeerSettings,
  RemoteTransport,
  Reported,
} from './protocol.js';

/** A peer connection as the main thread sees it. */
export interface PeerHandle {
  readonly port: number;
  /** The peer takes the pipe, and closes it. */
  pipeTo(pipe: MessagePort): void;
  negotiate(remote: RemoteTransport): Promise<LocalTransport>;
  /** To be called once, however the peer has ended. Never rejects. */
  close(): Promise<Reported | undefined>;
}

interface Host {
  readonly thread: Thread<PeerProtocol>;
  readonly peers: Map<number, (event: PeerEvent) => void>;
}

/** The threads on which ICE, DTLS and SRTP run. Each starts with the first peer that it is given. */
@Injectable()
export class PeerThreads implements OnApplicationShutdown {
  private readonly hosts: Host[];
  private nextId = 0;

  constructor(
    private readonly media: MediaEngine,
    private readonly log: Logger,
    settings: GatewaySettings,
  ) {
    const workerData: PeerSettings = { hosts: Object.values(settings.hosts) };
    this.hosts = Array.from({ length: settings.webrtcThreads }, () => this.createHost(workerData));
  }

  /** Rejects with a NoFreePortError, or if the thread dies first. */
  async open(onEvent: (event: PeerEvent) => void): Promise<PeerHandle> {
    const { thread, peers } = this.hosts.reduce((best, next) =>
      next.peers.size < best.peers.size ? next : best,
    );
    const { ports } = this.media;
    const peerId = this.nextId++;
    const ask = async (command: PeerCommand): Promise<PeerResult> => {
      if (!peers.has(peerId)) throw new Error('The peer has been closed or lost');
      return thread.ask({ ...command, peerId }, 'pipe' in command ? [command.pipe] : []);
    };
    peers.set(peerId, onEvent);
    const port = await ports
      .take(async (candidate) => (await ask({ type: 'open', port: candidate })).port)
      .catch((error: unknown) => {
        peers.delete(peerId);
        throw error;
      });
    return {
      port,
      pipeTo: (pipe) => void ask({ type: 'pipe', pipe }).catch(() => pipe.close()),
      negotiate: async (remote) => {
        const { local } = await ask({ type: 'negotiate', remote });
        if (!local) throw new Error('The peer has been closed');
        return local;
      },
      close: async () => {
        const closed = ask({ type: 'close' }).catch(() => undefined);
        peers.delete(peerId);
        ports.release(port, closed);
        return (await closed)?.reported;
      },
    };
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all(this.hosts.map(({ thread }) => thread.stop()));
  }

  private createHost(workerData: PeerSettings): Host {
    const peers: Host['peers'] = new Map();
    const thread = new Thread<PeerProtocol>({
      name: 'webrtc',
      entry: new URL('./peer.worker.js', import.meta.url),
      workerData,
      onEvent: (event) => peers.get(event.peerId)?.(event),
      onDeath: (err) => {
        this.log.error({ err }, 'A WebRTC thread failed');
        const lost = [...peers.values()];
        peers.clear();
        for (const tell of lost) tell({ type: 'failed', why: err.message });
      },
    });
    return { thread, peers };
  }
}
