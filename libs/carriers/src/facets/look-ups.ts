export const LINE_TYPES = ['landline', 'mobile', 'landline_or_mobile', 'voip', 'toll_free', 'other'] as const;
export type LineType = (typeof LINE_TYPES)[number];

export interface Network {
  readonly name: string | null;
  readonly lineType: LineType | null;
}

/** Each resolves to null when the carrier has no answer. */
export interface LookUps {
  network: (e164: string) => Promise<Network | null>;
  callerName: (e164: string) => Promise<string | null>;
}

/** `lineTypes` translates a carrier's own word for the type. One that it lacks is `other`. */
export function toNetwork(
  name: string | null | undefined,
  type: string | null | undefined,
  lineTypes: Readonly<Partial<Record<string, LineType>>>,
): Network | null {
  const lineType = type && type !== 'unknown' ? (lineTypes[type] ?? 'other') : null;
  return name || lineType ? { name: name || null, lineType } : null;
}
