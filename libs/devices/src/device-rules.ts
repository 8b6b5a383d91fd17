import { randomBytes, randomInt } from 'node:crypto';

interface Rule {
  /** Continues "must be". */
  readonly expected: string;
  readonly test: (value: string) => boolean;
}

const BACKEND_USERNAME = /^(?<user>[A-Za-z\d][\w.+-]{0,63})\.(?<suffix>tw[\da-f]{10})$/;

/** What people dial for help, in one country or another or after a PBX's 9, and the number that tests 911. */
const EMERGENCY_CODES = ['000', '112', '911', '933', '988', '999', '9911'];

/** The letter and the two exceptions keep it apart from a number, an id, and a user of some tenant's back end. */
export const USERNAME_RULE: Rule = {
  expected:
    '3 to 64 letters, digits, dots, dashes and underscores, with a letter among them. It cannot start with dev_ or end like the suffix of a back end',
  test: (value) =>
    /^[A-Za-z\d][\w.-]{2,63}$/.test(value) &&
    /[a-z]/i.test(value) &&
    !value.startsWith('dev_') &&
    !BACKEND_USERNAME.test(value),
};

/** SIP ports are scanned all day, and a guessed password makes calls on the tenant's bill. */
export const PASSWORD_RULE: Rule = {
  expected: '12 to 128 ASCII characters with no spaces, 8 or more of them different, and not all digits',
  test: (value) => /^[!-~]{12,128}$/.test(value) && new Set(value).size >= 8 && /\D/.test(value),
};

export const EXTENSION_RULE: Rule = {
  expected: `2 to 6 digits, and not an emergency number (${EMERGENCY_CODES.join(', ')})`,
  test: (value) => /^\d{2,6}$/.test(value) && !EMERGENCY_CODES.includes(value),
};

/** Both are typed into phones, so they leave out the characters that look alike. */
const READABLE = 'abcdefghijkmnpqrstuvwxyz23456789';

export function newUsername(): string {
  return `u${readable(11)}`;
}

/** 100 bits, in a length that every phone takes. */
export function newPassword(): string {
  return readable(20);
}

export function newSuffix(): string {
  return `tw${randomBytes(5).toString('hex')}`;
}

/** Nothing unless the username is a back end's user and its suffix. */
export function splitBackendUsername(username: string): { user: string; suffix: string } | undefined {
  const { user, suffix } = BACKEND_USERNAME.exec(username)?.groups ?? {};
  return user && suffix && !user.startsWith('dev_') ? { user, suffix } : undefined;
}

function readable(length: number): string {
  return Array.from({ length }, () => READABLE.charAt(randomInt(READABLE.length))).join('');
}
