import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { REGISTER_ENDPOINTS, Registrar } from '#emergency';
import { Chores } from '#platform';

@Injectable()
export class EmergencyRegistration implements OnApplicationBootstrap {
  constructor(
    private readonly registrar: Registrar,
    private readonly chores: Chores,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.chores.run(REGISTER_ENDPOINTS, () => this.registrar.registerDue());
  }
}
