import { countryOf } from '../e164.js';
import type { Port, Portability, Porting, PortProgress } from '../facets/porting.js';
import { numberTypeOf } from '../kinds.js';
import { findHeld } from './held-numbers.js';
import { numbersOf, recoverRequests } from './port-ins.js';
import { submitPort } from './port-submission.js';
import type { TwilioApi } from './twilio-api.js';

const CHECKS_AT_ONCE = 5;

/** Twilio's Porting API takes US numbers that are not toll-free. It has no comments. */
export function twilioPorting(api: TwilioApi): Porting {
  return {
    covers: (e164) => countryOf(e164) === 'US' && numberTypeOf(e164) !== 'toll_free',
    async check(e164s) {
      const results: Portability[] = [];
      for (let start = 0; start < e164s.length; start += CHECKS_AT_ONCE) {
        results.push(
          ...(await Promise.all(e164s.slice(start, start + CHECKS_AT_ONCE).map((e164) => check(api, e164)))),
        );
      }
      return results;
    },
    submit: (port) => submitPort(api, port),
    async cancel({ notes }) {
      await recoverRequests(api, notes);
      const open = (await numbersOf(api, notes)).filter(
        ({ status }) => !['ported', 'cancel_pending', 'cancelled'].includes(status),
      );
      for (const sid of new Set(open.map(({ requestSid }) => requestSid))) {
        await api.call((client) => client.numbers.v1.portingPortIns(sid).remove());
      }
    },
    progress: (port) => progress(api, port),
    subjectOf: ({ payload: { port_in_request_sid: sid } }) => (typeof sid === 'string' ? sid : undefined),
  };
}

async function check(api: TwilioApi, e164: string): Promise<Portability> {
  const result = await api.call((client) => client.numbers.v1.portingPortabilities(e164).fetch());
  return { e164, obstacle: result.portable ? undefined : result.notPortableReason || 'no reason given' };
}

async function progress(api: TwilioApi, { notes, e164s }: Port): Promise<PortProgress[]> {
  const current = (await numbersOf(api, notes)).filter(
    ({ e164, sid }) => e164s.includes(e164) && !(sid in notes.values),
  );
  const reports: PortProgress[] = [];
  for (const number of current)
    reports.push(number.status === 'ported' ? await connect(api, number) : number);
  return reports;
}

/** A ported number arrives with no trunk, and until it has one its calls go nowhere. */
async function connect(api: TwilioApi, number: PortProgress): Promise<PortProgress> {
  const held = await findHeld(api, number.e164);
  if (!held) return { ...number, status: 'foc_confirmed' };
  await api.call((client) => client.incomingPhoneNumbers(held.sid).update({ trunkSid: api.config.trunkSid }));
  return { ...number, carrierNumberId: held.sid };
}
