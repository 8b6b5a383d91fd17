import type { PortingPortInInstance } from 'twilio/lib/rest/numbers/v1/portingPortIn.js';
import { DAY_MS, dayOf } from '#platform';
import type { Notes, PortProgress } from '../facets/porting.js';
import type { TwilioApi } from './twilio-api.js';

// The notes hold `request:N`, the SID that submission N got; `create:N`, when it was sent; `bill:N`, the
// SID of its bill; and under a number's own SID, that it was taken out of a request to be sent again.

/** A number in a port-in request. */
export interface PortInNumber extends PortProgress {
  readonly requestSid: string;
  readonly sid: string;
}

/** The numbers of all the order's requests, oldest first. */
export async function numbersOf(api: TwilioApi, notes: Notes): Promise<PortInNumber[]> {
  const sids = submissionsIn(notes).flatMap((submission) => notes.values[`request:${submission}`] ?? []);
  const requests = await Promise.all(sids.map((sid) => fetchRequest(api, sid)));
  return requests.flatMap((request) => request.phoneNumbers.map((number) => read(request, number)));
}

/**
 * Finds the requests whose replies were lost, and throws while one may still turn up. A request carries
 * no reference of ours, but each has a bill that was uploaded for it alone.
 */
export async function recoverRequests(api: TwilioApi, notes: Notes): Promise<void> {
  for (const submission of submissionsIn(notes)) {
    const { [`create:${submission}`]: sentAt = '', [`bill:${submission}`]: bill = '' } = notes.values;
    if (`request:${submission}` in notes.values) continue;

    const sid = await findByBill(api, bill, new Date(sentAt));
    if (sid === undefined) notes.requireSettled(`create:${submission}`);
    await notes.write(
      sid === undefined ? { [`create:${submission}`]: undefined } : { [`request:${submission}`]: sid },
    );
  }
}

async function findByBill(api: TwilioApi, billSid: string, sentAt: Date): Promise<string | undefined> {
  const createdAfter = dayOf(new Date(sentAt.getTime() - DAY_MS));
  const recent = await api.call((client) => client.numbers.v1.portingAllPortIns.list({ createdAfter }));
  for (const { portInRequestSid: sid } of recent) {
    if ((await fetchRequest(api, sid)).documents.includes(billSid)) return sid;
  }
  return undefined;
}

function submissionsIn({ values }: Notes): number[] {
  const sent = Object.keys(values).flatMap((name) => /^create:(\d+)$/.exec(name)?.[1] ?? []);
  return sent.map(Number).sort((a, b) => a - b);
}

function fetchRequest(api: TwilioApi, sid: string): Promise<PortingPortInInstance> {
  return api.call((client) => client.numbers.v1.portingPortIns(sid).fetch());
}

function read(
  request: PortingPortInInstance,
  number: PortingPortInInstance['phoneNumbers'][number],
): PortInNumber {
  return {
    requestSid: request.portInRequestSid,
    sid: number.portInPhoneNumberSid ?? '',
    e164: number.phoneNumber ?? '',
    // It is text, whatever the SDK's types say.
    focAt: number.portDate ? new Date(number.portDate) : undefined,
    ...statusOf(request, number),
  };
}

/** Twilio spells a status as `Port Rejected` in one place and `rejected` in another, so only its key word is read. */
function statusOf(
  request: PortingPortInInstance,
  number: PortingPortInInstance['phoneNumbers'][number],
): Pick<PortProgress, 'status' | 'reason'> {
  const own = number.portInPhoneNumberStatus ?? '';
  const either = `${own} ${request.portInRequestStatus}`;
  if (/completed/i.test(own)) return { status: 'ported' };
  if (/expired/i.test(either))
    return { status: 'exception', reason: 'The letter of authorisation was not signed in time.' };
  if (/cancell?ed/i.test(either))
    return { status: 'cancelled', reason: request.orderCancellationReason || undefined };
  if (/cancel/i.test(either)) return { status: 'cancel_pending' };
  if (/rejected|action.required/i.test(own) || number.portable === false) {
    return {
      status: 'exception',
      reason: number.rejectionReason ?? number.notPortabilityReason ?? 'The losing carrier refused.',
    };
  }
  if (/signature/i.test(either)) {
    return {
      status: 'in_process',
      reason:
        'The carrier has emailed a letter of authorisation to end_user.email, and waits for it to be signed.',
    };
  }
  return { status: number.portDate ? 'foc_confirmed' : 'in_process' };
}
