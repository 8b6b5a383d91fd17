import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Clock } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { RevenueReport } from './report-resources.js';
import { daysIn, RevenueQuery } from './reports.input.js';
import { Reports } from './reports.js';

@ApiTags('Ledger')
@Controller('admin/v1/analytics')
export class OperatorReportsController {
  constructor(
    private readonly reports: Reports,
    private readonly clock: Clock,
  ) {}

  @Get('revenue')
  @OperatorEndpoint({ summary: 'Read revenue, carrier cost and margin', returns: RevenueReport })
  revenue(@Query() query: RevenueQuery): Promise<RevenueReport> {
    return this.reports.revenue(daysIn(query, this.clock.now()), query.group_by);
  }
}
