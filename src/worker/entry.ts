// Nothing may import from a worker's entry: WebKit would evaluate it a second time.
import { JOBS } from './jobs';
import { serve } from './worker';

serve(JOBS);
