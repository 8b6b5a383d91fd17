import type { TestProject } from 'vitest/node';
import { type StackLocation, startStack } from './stack.js';

declare module 'vitest' {
  interface ProvidedContext {
    stack: StackLocation;
  }
}

/** Starts the stack that `sharedStack` gives. */
export default async function startSharedStack(project: TestProject): Promise<() => Promise<void>> {
  const { dataDir, port, env, stop } = await startStack();
  project.provide('stack', { dataDir, port, env });
  return stop;
}
