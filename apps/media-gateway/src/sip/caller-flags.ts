import { type Dialect, readNumber, type ScreeningFlag } from '#calls';
import { isAssignable } from '#numbers';

/** A caller without a number is still a caller. A name that is not plain text is not passed on. */
export function callerIn(user: string | undefined, dialect: Dialect): string {
  return (
    readNumber(user, dialect) ?? (user !== undefined && /^\w[\w.-]{0,63}$/.test(user) ? user : 'anonymous')
  );
}

/**
 * What is suspicious about a caller. `identityHeaders` are the values of From and P-Asserted-Identity,
 * where a carrier reports its STIR/SHAKEN check as `verstat` (3GPP TS 24.229 §7.2A.20).
 */
export function flagsOf(from: string, identityHeaders: readonly (string | undefined)[]): ScreeningFlag[] {
  const flags: ScreeningFlag[] = [];
  if (/^(anonymous|restricted|unavailable|unknown|private)$/i.test(from)) flags.push('anonymous');
  else if (!isAssignable(from)) flags.push('invalid_number');
  if (identityHeaders.some((value) => /;\s*verstat=TN-Validation-Failed/i.test(value ?? '')))
    flags.push('failed_verification');
  return flags;
}
