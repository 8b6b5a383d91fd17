import type { ScreeningFlag } from '#calls';
import { isAssignable } from '#numbers';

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
