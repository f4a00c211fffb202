import { defineConfig, type Plugin } from 'vite';

const FAILED_START = /^Error: spawn .* E[A-Z]+$/m;

/** Vite logs a stack trace where it cannot start a browser, which is no fault on a server or in a container. */
const withoutBrowser: Plugin = {
  name: 'without-browser',
  apply: 'serve',
  configResolved({ logger }) {
    const logError = logger.error.bind(logger);
    logger.error = (message, options) =>
      FAILED_START.test(message) && !options?.error
        ? logger.info('  No browser could be started; open the address yourself.')
        : logError(message, options);
  },
};

export default defineConfig({
  // Relative addresses let the build run under any path.
  base: './',
  plugins: [withoutBrowser],
  // The page is written to React's API and runs on Preact, which spares a first visit 55 kB.
  resolve: { alias: { react: 'preact/compat', 'react-dom': 'preact/compat' } },
  worker: {
    format: 'es',
    // Apart from its entry, so that the chunks that it fetches later do not import from that.
    rolldownOptions: {
      output: {
        codeSplitting: { groups: [{ name: 'worker', test: /src[\\/]worker[\\/](worker|jobs)\.ts$/ }] },
      },
    },
  },
  // The dev server does not look into workers for packages, and reloads the page when it meets a new one.
  optimizeDeps: { entries: ['index.html', 'src/worker/jobs.ts', 'src/worker/worker.ts'] },
  // Nothing is inlined as a data: address, which a strict Content-Security-Policy would refuse.
  build: { outDir: 'dist/app', assetsInlineLimit: 0 },
});
