import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf, PageQuery } from '#http';
import { presentReservation, ReservationResource, Reservations } from '#numbers';
import { Clock, mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { ChosenNumbers } from './numbers.input.js';

@ApiTags('Numbers')
@Controller('v1/number-reservations')
export class ReservationsController {
  constructor(
    private readonly reservations: Reservations,
    private readonly clock: Clock,
  ) {}

  @Post()
  @Endpoint('numbers:write', {
    summary: 'Reserve numbers for 15 minutes',
    description: 'It is free. You may have 100 numbers reserved at a time.',
    status: 201,
    returns: ReservationResource,
    errors: ['number_unavailable'],
    external: true,
  })
  async create(@Caller() tenant: TenantRef, @Body() body: ChosenNumbers): Promise<ReservationResource> {
    return presentReservation(await this.reservations.create(tenant, body.phone_numbers), this.clock.now());
  }

  @Get()
  @Endpoint('numbers:read', { summary: 'List reservations', returns: PageOf(ReservationResource) })
  async list(@Caller() tenant: TenantRef, @Query() page: PageQuery): Promise<Page<ReservationResource>> {
    return mapPage(await this.reservations.list(tenant, page), (one) =>
      presentReservation(one, this.clock.now()),
    );
  }

  @Get(':id')
  @Endpoint('numbers:read', { summary: 'Read a reservation', returns: ReservationResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<ReservationResource> {
    return presentReservation(await this.reservations.get(tenant, id), this.clock.now());
  }

  @Delete(':id')
  @Endpoint('numbers:write', { summary: 'Let a reservation expire now' })
  cancel(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.reservations.cancel(tenant, id);
  }
}
