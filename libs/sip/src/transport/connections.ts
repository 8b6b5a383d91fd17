import { connect, isIP, type Socket } from 'node:net';
import { checkServerIdentity, connect as connectTls } from 'node:tls';
import { Connection, type ConnectionEvents } from './connection.js';
import type { Hop } from './hop.js';
import { sourceKey, type Limits } from './limits.js';
import { byContentLength } from './stream-framer.js';
import { sameFlow, type Flow, type Framing, type StreamListener } from './transport.js';

/** Every open connection, whoever opened it. */
export class Connections {
  private readonly bySource = new Map<string, Set<Connection>>();
  /** Oldest first. */
  private readonly all = new Set<Connection>();
  private readonly events: ConnectionEvents;

  constructor(
    private readonly limits: Limits,
    private readonly isTrusted: (address: string) => boolean,
    events: ConnectionEvents,
  ) {
    this.events = {
      ...events,
      onClosed: (connection, cause) => {
        this.forget(connection);
        events.onClosed(connection, cause);
      },
    };
  }

  get size(): number {
    return this.all.size;
  }

  accept(socket: Socket, listener: StreamListener): void {
    const { remoteAddress: address, remotePort: port } = socket;
    const flow = address && port ? { address, port, transport: listener.transport } : undefined;
    if (flow && this.events.admits(flow) && this.makeRoom(flow.address)) {
      this.add(flow, listener.secure(socket), listener.framing);
      return;
    }
    socket.destroy();
    if (flow) this.events.onDrop('too_many_connections', flow);
  }

  /** With `identity`, only a connection that was verified against it will do. */
  find(flow: Flow, identity?: string): Connection | undefined {
    for (const connection of this.bySource.get(sourceKey(flow.address)) ?? []) {
      const fits = identity === undefined || connection.identity === identity;
      if (connection.open && fits && sameFlow(connection.flow, flow)) return connection;
    }
    return undefined;
  }

  /** The connection to a hop, which is opened from `localAddress` if need be. Throws when there can be none. */
  to(hop: Hop & Flow, localAddress: string): Connection {
    const { address, port, transport, tls } = hop;
    const flow = { address, port, transport };
    const name = tls?.serverName ?? address;
    const identity = `${name}\n${tls?.ca ?? ''}`;
    const existing = this.find(flow, transport === 'tls' && tls && !hop.existingOnly ? identity : undefined);
    if (existing) return existing;
    if (hop.existingOnly || (transport !== 'tcp' && transport !== 'tls')) {
      throw new Error('The peer has no open connection');
    }
    if (!this.makeRoom(address)) throw new Error('There are too many connections');

    const options = { host: address, port, localAddress };
    const socket =
      transport === 'tcp'
        ? connect(options)
        : connectTls({
            ...options,
            // RFC 6066 §3: an IP address is no server name.
            servername: isIP(name) ? undefined : name,
            ca: tls?.ca,
            rejectUnauthorized: true,
            checkServerIdentity: (_host, certificate) => checkServerIdentity(name, certificate),
          });
    const connection = this.add(flow, socket, byContentLength);
    connection.identity = identity;
    connection.trust();
    socket.once(transport === 'tcp' ? 'connect' : 'secureConnect', () => connection.established());
    return connection;
  }

  async close(): Promise<void> {
    const connections = [...this.all];
    for (const connection of connections) connection.close('The user agent closed');
    await Promise.all(connections.map(({ closed }) => closed));
  }

  /** At a limit the oldest stranger gives way, so that idle sockets cannot keep a real phone out. */
  private makeRoom(address: string): boolean {
    const neighbours = this.bySource.get(sourceKey(address));
    if (neighbours && neighbours.size >= this.limits.connectionsPerSource && !this.isTrusted(address)) {
      return this.evictStranger(neighbours);
    }
    return this.all.size < this.limits.connections || this.evictStranger(this.all);
  }

  private evictStranger(connections: Set<Connection>): boolean {
    for (const connection of connections) {
      if (!connection.stranger) continue;
      connection.drop('too_many_connections');
      this.forget(connection);
      return true;
    }
    return false;
  }

  private add(flow: Flow, socket: Socket, framing: Framing): Connection {
    const connection = new Connection(flow, socket, framing, this.limits, this.events);
    const key = sourceKey(flow.address);
    this.bySource.set(key, (this.bySource.get(key) ?? new Set<Connection>()).add(connection));
    this.all.add(connection);
    return connection;
  }

  private forget(connection: Connection): void {
    const key = sourceKey(connection.flow.address);
    const neighbours = this.bySource.get(key);
    neighbours?.delete(connection);
    if (neighbours?.size === 0) this.bySource.delete(key);
    this.all.delete(connection);
  }
}
