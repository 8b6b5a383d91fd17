// Benchmarks import source files as tests do, but must measure what is shipped. So a path into the product
// leads to dist/, and one into test/ to the TypeScript file, which Node runs as it is.
import { existsSync } from 'node:fs';
import { registerHooks } from 'node:module';

const ROOT = new URL('../../../', import.meta.url).href;

registerHooks({
  resolve(specifier, context, next) {
    if (!specifier.startsWith('.') || !context.parentURL?.startsWith(`${ROOT}test/`)) {
      return next(specifier, context);
    }
    const url = new URL(specifier, context.parentURL).href;
    // The bootstrap is JavaScript already, and finds the project by where it lies.
    if (existsSync(new URL(url))) return next(url, context);
    if (!url.startsWith(`${ROOT}test/`)) return next(`${ROOT}dist/${url.slice(ROOT.length)}`, context);
    return next(url.replace(/\.js$/, '.ts'), context);
  },
});
