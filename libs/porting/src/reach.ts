import { ownedBy, type TenantRef } from '#tenancy';

/** Whose rows may be touched. The desk has every tenant's live ones, and a process of our own has all. */
export type Reach = TenantRef | 'desk' | 'all';

export function within(reach: Reach): Partial<TenantRef> {
  return reach === 'all' ? {} : reach === 'desk' ? { livemode: true } : ownedBy(reach);
}
