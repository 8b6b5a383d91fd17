import { toE164 } from '#numbers';

/** The user part of a SIP or tel URI as E.164. It may start with `+`, with `00`, or with the bare country code. */
export function numberIn(user: string | undefined): string | undefined {
  const [digits = ''] = (user ?? '').split(';');
  return toE164(digits.replace(/^(\+|00)?/, '+'));
}

/** A caller without a number is still a caller. A name that is not plain text is not passed on. */
export function callerIn(user: string | undefined): string {
  return numberIn(user) ?? (user !== undefined && /^\w[\w.-]{0,63}$/.test(user) ? user : 'anonymous');
}
