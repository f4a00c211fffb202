export { nearest, linear, hermite } from './polynomial';
export { sinc } from './sinc';
export { mipUp, mipUpQ30, mipDown, mipDownQ30 } from './mip';
export { hqUp, hqUpQ30, hqDown, hqDownQ30 } from './mip-hq';

export { crossfade, crossfadeQ30 } from './crossfade';
export { gatherStates, scatterStates } from './lane-state';
export { decimate7, decimate7Q30, decimate11, decimate11Q30 } from './decimator';
export { filter } from './filter';
export { mix, drainBus, clearLanes } from './mix';
export { measurePeaks, deinterleave } from './stereo';

export { sendLanes, addStereo } from './sends';
export { echo } from './echo';
export { chorus } from './chorus';
export { enterReverb, diffuse, sustainReverb } from './reverb';

export { halfwayValues, halveRate } from './half-band';
export { interleave, emphasise } from './emphasis';
