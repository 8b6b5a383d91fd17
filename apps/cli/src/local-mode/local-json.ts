import type { App } from '../apps.js';
import type { DemoCredentials } from '../database/index.js';
import { addressOf, urlOf } from './addresses.js';
import type { StackPlan } from './environment.js';

export const LOCAL_JSON = 'local.json';

/** What a script needs to use a running stack. Programs read this, so its names never change. */
export interface LocalJson {
  api_url: string;
  console_url: null;
  sip_address: string;
  admin_key: string;
  api_key: string;
  test_api_key: string;
  phone_number: string;
  console_login: null;
  /** Always the stand-in: a real key is never written down. */
  stripe: { url: string; secret_key: string };
  database_url: string;
  redis_url: string;
  pids: Record<App, number>;
}

export function describeStack(plan: StackPlan, demo: DemoCredentials, pids: LocalJson['pids']): LocalJson {
  return {
    api_url: urlOf(plan.addresses.api),
    console_url: null,
    sip_address: addressOf(plan.addresses.sip),
    admin_key: demo.adminKey,
    api_key: demo.apiKey,
    test_api_key: demo.testApiKey,
    phone_number: demo.phoneNumber,
    console_login: null,
    stripe: { url: urlOf(plan.addresses.stripe), secret_key: plan.secrets.stripeSecretKey },
    database_url: plan.databaseUrl,
    redis_url: plan.redisUrl,
    pids,
  };
}
