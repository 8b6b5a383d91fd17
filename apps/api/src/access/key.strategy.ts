import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import { Strategy } from 'passport-http-bearer';
import { Authenticator, type Principal } from '#tenancy';

@Injectable()
export class KeyStrategy extends PassportStrategy(Strategy, 'api-key') {
  constructor(private readonly authenticator: Authenticator) {
    super();
  }

  validate(secret: string): Promise<Principal> {
    return this.authenticator.authenticate(secret);
  }
}
