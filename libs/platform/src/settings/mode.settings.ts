import type { Environment, Mode } from './environment.js';

/** Local mode lets tenants' URLs point at loopback, and live calls and payments go to the simulator. */
export class ModeSettings {
  readonly mode: Mode;

  constructor(env: Environment) {
    this.mode = env.mode;
  }
}
