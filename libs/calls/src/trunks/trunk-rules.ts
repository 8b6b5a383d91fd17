import { Refusal } from '#platform';
import type { Trunk } from './trunk.js';

/** Refuses settings that contradict each other, or that would do nothing. */
export function requireCoherent(trunk: Trunk): void {
  const { host, username, authentication, register } = trunk;
  const rules: [broken: boolean, field: string, problem: string][] = [
    [
      (username === null) !== (trunk.sealedPassword === null),
      username === null ? 'username' : 'password',
      'is needed too: give both or neither',
    ],
    [host === null && authentication !== 'digest', 'host', 'is required, unless authentication is digest'],
    [authentication === 'digest' && username === null, 'username', 'is required for digest authentication'],
    [register && username === null, 'username', 'is required to register'],
    [register && host === null, 'host', 'is required to register'],
    [trunk.probeIntervalSecs !== null && host === null, 'host', 'is required for probes'],
    [trunk.tlsCa !== null && trunk.transport !== 'tls', 'tls_ca', 'needs the tls transport'],
    [
      trunk.numberFormat === 'national' && trunk.country === null,
      'country',
      'is required for national numbers',
    ],
  ];
  const [, field, problem] = rules.find(([broken]) => broken) ?? [];
  if (field && problem) throw Refusal.invalid(field, problem);
}
