import { type Dialect, readNumber, type Trunk } from '#calls';
import { E164_DIALECT } from './manners.js';

type Carrier = Dialect & Pick<Trunk, 'register' | 'username' | 'fromUser' | 'inboundNumber'>;

/** The number that an INVITE from a trunk is for, given the users of its Request-URI and its To. */
export function numberCalled(
  trunk: Carrier | undefined,
  uriUser?: string,
  toUser?: string,
): string | undefined {
  let users = [uriUser, toUser];
  // A call that comes on our registration is addressed to the account, and the account's name may be digits.
  if (trunk?.register && uriUser === trunk.username) users = [toUser];
  else if (trunk?.register && uriUser === trunk.fromUser) users = [toUser, uriUser];
  const named = users.map((user) => readNumber(user, trunk ?? E164_DIALECT)).find(Boolean);
  return named ?? trunk?.inboundNumber ?? undefined;
}
