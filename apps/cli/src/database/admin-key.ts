import { ApiKeys } from '#tenancy';
import { withServices } from './with-services.js';

export function createAdminKey(env: NodeJS.ProcessEnv, name: string): Promise<string> {
  return withServices(
    env,
    async (services) => (await services.get(ApiKeys).issue('operator', { name })).secret,
  );
}
