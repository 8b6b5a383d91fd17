import { Field, listOf, nested, oneOf, OptionalField, PageQuery, reference } from '#http';
import { CSR_STATUSES, type CsrStatus } from '#porting';
import { phoneNumber } from '../numbers/number-fields.js';
import { EndUserFields, EndUserWithPin, line, remark } from './porting-fields.js';

export class NewCsrRequest {
  @Field(phoneNumber)
  phone_number!: string;

  @OptionalField(nested(EndUserWithPin), {
    description: 'What you know of the account. The losing carrier may insist on some of it.',
  })
  end_user?: EndUserWithPin;

  @OptionalField(reference, {
    description:
      'A signed letter or a bill, from `POST /v1/numbers/porting-documents`. Required unless the number is in an open order that you have submitted.',
  })
  document_id?: string;
}

export class CsrQuery extends PageQuery {
  @OptionalField(oneOf(CSR_STATUSES))
  status?: CsrStatus;
}

export class CsrRecord {
  @Field(nested(EndUserFields))
  end_user!: EndUserFields;

  @OptionalField(line(120))
  carrier_name?: string;

  @OptionalField(listOf(phoneNumber, 0, 1000), { description: 'All the numbers on the account.' })
  phone_numbers?: string[];
}

export class CsrFailure {
  @Field(remark, {
    description: 'The tenant sees it.',
    example: 'The losing carrier wants a signed letter first.',
  })
  reason!: string;
}
