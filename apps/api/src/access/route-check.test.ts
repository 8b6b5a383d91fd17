import { Controller, Get, type Type } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { expect, test } from 'vitest';
import { Endpoint, OperatorEndpoint } from './endpoint.js';
import { RouteCheck } from './route-check.js';

@Controller('v1/things')
class Careless {
  @Get('declared')
  @Endpoint('calls:read', { summary: 'Declared' })
  declared() {
    return this.helper();
  }

  @Get('forgotten')
  forgotten() {
    return this.helper();
  }

  @Get('misplaced')
  @OperatorEndpoint({ summary: 'In the wrong API' })
  misplaced() {
    return this.helper();
  }

  helper() {
    return 'not a route';
  }
}

async function boot(...controllers: Type[]) {
  return (
    await Test.createTestingModule({
      imports: [DiscoveryModule],
      controllers,
      providers: [RouteCheck],
    }).compile()
  ).init();
}

test('boot fails, naming each route that has no scope or has it in the wrong API', async () => {
  await expect(boot(Careless)).rejects.toThrow(
    'Declare the scope of Careless.forgotten, Careless.misplaced:',
  );
});
