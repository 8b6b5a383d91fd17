export { createAdminKey } from './admin-key.js';
export { migrate } from './migrate.js';
export { type DemoCredentials, seed } from './seed.js';
