export const EMERGENCY_NUMBER = '911';

/** Carriers answer it by reading back the address that a 911 call would give. */
const ADDRESS_TEST_NUMBER = '933';

export function isEmergencyShortCode(dialled: unknown): boolean {
  return dialled === EMERGENCY_NUMBER || dialled === ADDRESS_TEST_NUMBER;
}
