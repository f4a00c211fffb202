import { build } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { licences } from './licences';

const BACKGROUND = '#131416';

/** The app as vite.config.ts describes it, made installable and with every file kept for use offline. */
export async function buildApp(): Promise<void> {
  const { collect, write } = licences([
    'djipevents',
    'workbox-core',
    'workbox-precaching',
    'workbox-routing',
    'workbox-strategies',
  ]);
  const offline = VitePWA({
    // src/state/updates.ts registers the service worker, and decides when a new one may take over.
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      id: './',
      name: 'Multum',
      short_name: 'Multum',
      description: 'A sampler that does not alias, and lets you hear why.',
      categories: ['music'],
      theme_color: BACKGROUND,
      background_color: BACKGROUND,
      icons: [
        { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
      ],
    },
    workbox: {
      globPatterns: ['**/*'],
      globIgnores: ['manifest.webmanifest'],
      ignoreURLParametersMatching: [/./],
      navigateFallback: null,
      clientsClaim: true,
      inlineWorkboxRuntime: true,
    },
  });
  await build({
    logLevel: 'warn',
    plugins: [collect(), write, offline],
    worker: { plugins: () => [collect()] },
    build: { reportCompressedSize: false, rolldownOptions: { checks: { pluginTimings: false } } },
  });
}
