export { nearest, linear, hermite } from './polynomial';
export { hqUp, hqDown } from './mip-hq';

export { crossfade } from './crossfade';
export { gatherStates, scatterStates } from './lane-state';
export { decimate11 } from './decimator';
export { filter } from './filter';
export { mix, drainBus, clearLanes } from './mix';
export { measurePeaks, deinterleave } from './stereo';

export { sendLanes, addStereo } from './sends';
export { echo } from './echo';
export { chorus } from './chorus';
export { enterReverb, diffuse, sustainReverb } from './reverb';

export { halfwayValues, halveRate } from './half-band';
export { interleave, emphasise } from './emphasis';
