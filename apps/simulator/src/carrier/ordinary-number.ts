import type { CarrierCall } from './carrier-call.js';
import type { Line } from './line.js';
import { SHORT_SOUND } from './sounds.js';

const SANDBOX_HEADER = 'X-Tollwire-Sandbox';
const RING_MS = 500;
const TALK_MS = 3000;

/**
 * Only the gateway knows which numbers its tenants own, so every call is first offered back to it. Its 404
 * means that the number is a stranger's; on any other response the two calls are bridged.
 */
export async function callOrdinaryNumber(call: CarrierCall, number: string): Promise<void> {
  const { sip, network } = call;
  const callerLine = await call.openLine();
  const calleeLine = await call.openLine();
  if (!callerLine || !calleeLine || !sip.pending) return;

  const sandbox = sip.header(SANDBOX_HEADER);
  const offered = network.agent.invite(
    {
      destination: network.gateway,
      to: { user: number, displayName: sip.to.displayName },
      from: { user: sip.from.uri.user ?? 'anonymous', displayName: sip.from.displayName },
      headers: sandbox === undefined ? {} : { [SANDBOX_HEADER]: sandbox },
      localRtp: calleeLine.local,
      g711Only: true,
    },
    {
      onRinging: () => sip.ring(),
      onMedia: (media) => calleeLine.negotiate(media),
      onAnswered: () => {
        callerLine.pipeTo(calleeLine);
        calleeLine.pipeTo(callerLine);
        call.answer(callerLine);
      },
    },
  );
  void sip.ended.then(() => offered.hangUp());

  const end = await offered.ended;
  calleeLine.close();
  if (end.reason === 'rejected' && end.status === 404) answerAsStranger(call, callerLine);
  else if (end.reason === 'rejected') sip.reject(end.status);
  else if (end.reason === 'timeout') sip.reject(504);
  else if (end.reason === 'transport_error' || end.reason === 'negotiation_failed') sip.reject(502);
  else sip.hangUp();
}

function answerAsStranger(call: CarrierCall, line: Line): void {
  call.sip.ring();
  call.after(RING_MS, () => {
    if (call.answer(line, TALK_MS)) line.play(SHORT_SOUND);
  });
}
