import { z } from 'zod';
import type { EndUser } from '#carriers';
import { type Cipher, given } from '#platform';

/** Null takes a field away. */
export type EndUserChanges = { readonly [Name in keyof EndUser]?: EndUser[Name] | null };

/** How a row keeps an end user. With the PIN anyone could move the number, so that is encrypted. */
interface StoredEndUser {
  readonly endUser: EndUser;
  readonly sealedPin: Buffer | null;
}

export function changeEndUser(
  cipher: Cipher,
  row: Partial<StoredEndUser> & { id: string },
  { pin, ...changes }: EndUserChanges = {},
): StoredEndUser {
  return {
    endUser: withoutNulls({ ...row.endUser, ...given(changes) }),
    sealedPin: pin === undefined ? (row.sealedPin ?? null) : pin === null ? null : cipher.seal(pin, row.id),
  };
}

export function withoutNulls(user: EndUserChanges): EndUser {
  return Object.fromEntries(Object.entries(user).filter(([, value]) => value !== null));
}

export function endUserWithPin(
  cipher: Cipher,
  { id, endUser, sealedPin }: StoredEndUser & { id: string },
): EndUser {
  return sealedPin ? { ...endUser, pin: cipher.open(sealedPin, id) } : endUser;
}

const Text = z.string().nullable();

export const EndUserResource = z
  .object({
    name: Text.meta({ example: 'Yourco Ltd' }),
    customer_type: z.enum(['business', 'individual']).nullable(),
    authorized_person: Text,
    email: Text,
    account_number: Text,
    billing_phone_number: Text,
    street_address: Text,
    extended_address: Text,
    locality: Text,
    administrative_area: Text,
    postal_code: Text,
    country_code: Text,
  })
  .meta({ id: 'PortingEndUser' });
type EndUserResource = z.infer<typeof EndUserResource>;

export function presentEndUser(user: EndUser): EndUserResource {
  const fields = EndUserResource.keyof().options.map((name) => [name, user[name] ?? null]);
  return Object.fromEntries(fields) as EndUserResource;
}
