import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { FilingResource, Filings } from '#emergency';
import { PageOf, PageQuery } from '#http';
import type { Page } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { Filed } from './emergency.input.js';

@ApiTags('Numbers')
@Controller('admin/v1/emergency-filings')
export class OperatorEmergencyController {
  constructor(private readonly filings: Filings) {}

  @Get()
  @OperatorEndpoint({
    summary: 'List the emergency addresses that you have yet to file',
    description:
      "These are your inventory's numbers, whose addresses only you can give to your 911 provider.",
    returns: PageOf(FilingResource),
  })
  list(@Query() page: PageQuery): Promise<Page<FilingResource>> {
    return this.filings.list(page);
  }

  @Post(':id/done')
  @OperatorEndpoint({ summary: 'Say that you have filed an address, or removed one' })
  markFiled(@Param('id') id: string, @Body() body: Filed): Promise<void> {
    return this.filings.markFiled(id, body.emergency_address_id);
  }
}
