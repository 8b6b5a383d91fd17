import { Field, flag, formatted, integer, oneOf, OptionalField, PageQuery, shaped, text } from '#http';
import { Destination, ROUTE_DIRECTIONS, type RouteDirection, type RouteSettings } from '#routing';

const pattern = formatted(
  'up to 64 digits, letters and + # . _ -, with * for any characters and ? for one',
  (value) => /^[\w+#.*?-]{1,64}$/.test(value),
);

const DESTINATION = {
  nullable: true,
  description: 'Null lets the call go where it would with no route.',
  example: { type: 'reject' },
};

class RouteOptions {
  @OptionalField(oneOf(ROUTE_DIRECTIONS), {
    description: 'Calls to your numbers, or what your devices dial and what any party transfers to.',
    default: 'inbound',
  })
  direction?: RouteDirection;

  @OptionalField(integer(0, 1_000_000), { description: 'The lowest that matches decides.', default: 100 })
  priority?: number;

  @OptionalField(flag, { default: true })
  enabled?: boolean;

  @OptionalField(pattern, {
    description: 'The number that is called. `*` stands for any characters, and `?` for one.',
    default: '*',
    example: '+1512555*',
  })
  to_pattern?: string;

  @OptionalField(pattern, {
    description: "The caller's number, or a device's id, username or extension.",
    default: '*',
  })
  from_pattern?: string;
}

export class NewRoute extends RouteOptions {
  @Field(text(120), { example: 'Support line' })
  name!: string;

  @Field(shaped(Destination), DESTINATION)
  destination!: Destination | null;
}

export class RouteChanges extends RouteOptions {
  @OptionalField(text(120), { example: 'Support line' })
  name?: string;

  @OptionalField(shaped(Destination), DESTINATION)
  destination?: Destination | null;
}

export class RoutesQuery extends PageQuery {
  @OptionalField(oneOf(ROUTE_DIRECTIONS))
  direction?: RouteDirection;
}

export function toRouteSettings({ to_pattern, from_pattern, ...sameNames }: RouteChanges): RouteSettings {
  return { ...sameNames, toPattern: to_pattern, fromPattern: from_pattern };
}
