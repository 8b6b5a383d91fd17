import { Field, flag, formatted, oneOf, OptionalField, text, time } from '#http';
import { DATE_ORDERS, type DateOrder, isEncoding } from '#tables';
import { phoneNumber } from '../numbers/number-fields.js';

export class DryRunQuery {
  @OptionalField(flag, { description: 'Checks the file and shows what would change, but stores nothing.' })
  dry_run?: boolean;
}

export class VersionForm extends DryRunQuery {
  @OptionalField(time, { description: 'No rate in the file starts before this, whatever its own date.' })
  effective_from?: Date;

  @OptionalField(oneOf(DATE_ORDERS), { description: 'How to read a date such as 01/02/2030.' })
  date_order?: DateOrder;

  @OptionalField(formatted('a character encoding such as windows-1252', isEncoding), {
    description: 'For text that is not Unicode.',
    example: 'windows-1252',
  })
  encoding?: string;

  @OptionalField(text(100), { description: 'The sheet to read, if several of a workbook have rates.' })
  sheet?: string;
}

export class DeckForm extends VersionForm {
  @OptionalField(text(120), { description: "The file's name, unless given." })
  name?: string;
}

export class RateQuery {
  @Field(phoneNumber)
  to!: string;

  @OptionalField(phoneNumber, {
    description: 'The caller ID. Without it, the rate is the one for any caller.',
  })
  from?: string;
}

export class LookUpQuery extends RateQuery {
  @OptionalField(time, { description: 'Gives the rate at this time, past or future, instead of now.' })
  at?: Date;
}
