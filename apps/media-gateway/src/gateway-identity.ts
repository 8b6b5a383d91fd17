import { Injectable } from '@nestjs/common';
import { newId } from '#platform';

@Injectable()
export class GatewayIdentity {
  /** New at each boot: a gateway that restarts has none of its old calls. */
  readonly id = newId('gw');
}
