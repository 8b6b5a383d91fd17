import { prepare } from '../../apps/cli/bootstrap/prepare.js';

/** These suites run dist/, which must not be older than the source when vitest is started by hand. */
export default function buildIfStale(): Promise<void> {
  return prepare({ mayInstall: false });
}
