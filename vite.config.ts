import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the build run under any path.
  base: './',
  plugins: [react()],
  worker: {
    format: 'es',
    // Apart from its entry, so that the chunks that it fetches later do not import from that.
    rolldownOptions: {
      output: { codeSplitting: { groups: [{ name: 'worker', test: /src[\\/]worker[\\/]worker\.ts$/ }] } },
    },
  },
  // The dev server does not look into workers for packages, and reloads the page when it meets a new one.
  optimizeDeps: { entries: ['index.html', 'src/worker/jobs.ts', 'src/worker/worker.ts'] },
  // Nothing is inlined as a data: address, which a strict Content-Security-Policy would refuse.
  build: { outDir: 'dist/app', assetsInlineLimit: 0 },
});
