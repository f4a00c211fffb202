// The worker's entry in the library, where its code is no file but text that the page hands over.
import './packed-imports';
import { run as open } from './jobs/open';
import { serve } from './worker';

serve({
  open: async () => ({ run: open }),
  otherModes: async () => ({ run: (await import('../../worklet/kernels/other-modes')).otherModes }),
});
