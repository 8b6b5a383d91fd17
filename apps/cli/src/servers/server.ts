import type { Program } from '../processes/supervised.js';

export interface ServerOptions {
  /** Holds the server's data, and is made if it is missing. */
  folder: string;
  port: number;
  password: string;
  /** Settings in the server's own terms, which win over ours. */
  settings?: Record<string, string>;
  /** Told of the slow steps that only a first start takes. */
  onProgress?: (step: string) => void;
  signal?: AbortSignal;
}

/** A server that is ready to be run, on loopback and behind its password. */
export interface Server {
  program: Program;
  url: string;
}
