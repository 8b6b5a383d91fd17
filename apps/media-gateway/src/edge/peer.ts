import type { Trunk } from '#calls';
import type { Device } from '#devices';

/** Who sent a request, once its address or its password has shown it. */
export type Peer =
  | { readonly kind: 'trunk'; readonly trunk: Trunk }
  | { readonly kind: 'sandbox'; readonly tenantId: string }
  | { readonly kind: 'device'; readonly device: Device };
