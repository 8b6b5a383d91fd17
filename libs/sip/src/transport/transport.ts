export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

export const DEFAULT_PORT = 5060;

/** Carries whole messages as bytes. */
export interface Transport {
  /** As it is written in a Via. */
  readonly protocol: string;
  /** Transactions retransmit only when this is false. */
  readonly reliable: boolean;
  readonly local: Endpoint;
  listen(receive: (bytes: Buffer, source: Endpoint) => void): void;
  /** Sends to an IP address. It never throws, and never calls `onFailure` before it returns. */
  send(bytes: Buffer, destination: Endpoint, onFailure: (error: Error) => void): void;
  /** Lets what was already sent leave, then closes. */
  close(): Promise<void>;
}

export const TRANSPORT_NAMES = ['udp', 'tcp', 'tls', 'ws', 'wss'] as const;
export type TransportName = (typeof TRANSPORT_NAMES)[number];

/** The far end of a connection, or of an exchange of datagrams. The address is an IP address. */
export interface Flow extends Endpoint {
  readonly transport: TransportName;
}
