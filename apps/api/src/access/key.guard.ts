import { type ExecutionContext, Injectable } from '@nestjs/common';
import { AuthGuard } from '@nestjs/passport';
import { requestOf } from '#http';
import { Refusal } from '#platform';

/** Finds out who is calling. */
@Injectable()
export class KeyGuard extends AuthGuard('api-key') {
  override handleRequest<User>(
    error: Error | null,
    user: User | false,
    _: unknown,
    context: ExecutionContext,
  ): User {
    if (error) throw error;
    // Passport would also take a key from the URL, where proxies and browsers keep it.
    if (user && requestOf(context).headers.authorization) return user;
    throw new Refusal(
      'authentication_required',
      'Send your API key as the header "Authorization: Bearer KEY".',
    );
  }
}
