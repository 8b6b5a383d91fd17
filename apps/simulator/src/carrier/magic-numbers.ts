import type { CarrierCall } from './carrier-call.js';
import { VOICEMAIL_GREETING } from './sounds.js';

const VOICEMAIL_LIMIT_MS = 120_000;

type Behaviour = (call: CarrierCall) => void | Promise<void>;

export const MAGIC_NUMBERS: ReadonlyMap<string, Behaviour> = new Map<string, Behaviour>([
  ['+15005550101', echo],
  ['+15005550102', ({ sip }) => sip.reject(486)],
  ['+15005550103', ({ sip }) => sip.ring()],
  ['+15005550104', voicemail],
  ['+15005550105', ({ sip }) => sip.reject(503)],
]);

async function echo(call: CarrierCall): Promise<void> {
  call.sip.ring();
  const line = await call.openLine();
  if (line && call.answer(line)) line.pipeTo(line);
}

async function voicemail(call: CarrierCall): Promise<void> {
  call.sip.ring();
  const line = await call.openLine();
  if (line && call.answer(line, VOICEMAIL_LIMIT_MS)) line.play(VOICEMAIL_GREETING);
}
