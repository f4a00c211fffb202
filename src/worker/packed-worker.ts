// The worker's entry in the library, where its code is no file but text that the page hands over.
import './packed-imports';
import { run as open } from './jobs/open';
import { serve } from './worker';

serve({
  encodeAudio: () => import('./jobs/encode-audio'),
  open: async () => ({ run: open }),
  openKeyMap: () => import('./jobs/open-key-map'),
  otherModes: async () => ({ run: (await import('../../worklet/kernels/other-modes')).otherModes }),
});
