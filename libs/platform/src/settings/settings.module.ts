import { type DynamicModule, Module } from '@nestjs/common';
import { Environment } from './environment.js';

/** A group of settings. The class is also the token by which they are injected. */
export type SettingsClass = new (env: Environment) => object;

export class SettingsError extends Error {
  constructor(problems: Iterable<string>) {
    super(['Fix these settings and start again:', ...problems].join('\n  '));
  }
}

/** Reads one group, for code that runs outside Nest. */
export function readSettings<Group extends object>(
  variables: NodeJS.ProcessEnv,
  group: new (env: Environment) => Group,
): Group {
  const env = new Environment(variables);
  const settings = new group(env);
  if (env.problems.size > 0) throw new SettingsError(env.problems);
  return settings;
}

@Module({})
export class SettingsModule {
  /** Reads every group before anything connects, and throws one error that lists all that is wrong. */
  static read(variables: NodeJS.ProcessEnv, groups: readonly SettingsClass[]): DynamicModule {
    const env = new Environment(variables);
    const providers = groups.map((group) => ({ provide: group, useValue: new group(env) }));
    if (env.problems.size > 0) throw new SettingsError(env.problems);
    return { module: SettingsModule, global: true, providers, exports: [...groups] };
  }
}
