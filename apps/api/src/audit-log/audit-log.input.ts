import { OptionalField, PageQuery, reference } from '#http';

export class AuditQuery extends PageQuery {
  @OptionalField(reference, { description: 'Only changes to this resource.' })
  target_id?: string;
}

export class OperatorAuditQuery extends AuditQuery {
  @OptionalField(reference, { description: 'Only changes by or to this tenant.' })
  tenant_id?: string;
}
