import type { JSX } from 'react';
import type { Envelope } from '../../instrument/voice';
import { outlineOf, TIME_SCALE, TIME_WIDTH } from './envelope-outline';
import { Plot } from './Plot';
import { PlotHandle, type HandleAxis } from './PlotHandle';

interface EnvelopePlotProps {
  /** It begins the names of the corners. */
  name: string;
  envelope: Envelope;
  /** Attack, decay, sustain and release. */
  knobs: HandleAxis[];
  dimmed?: boolean;
}

const timed = (knob: HandleAxis): HandleAxis => ({ ...knob, scale: TIME_SCALE, share: TIME_WIDTH });

export function EnvelopePlot({ name, envelope, knobs, dimmed }: EnvelopePlotProps): JSX.Element {
  const { corners, ...curve } = outlineOf(envelope);
  const [attack, decay, sustain, release] = knobs;
  return (
    <Plot {...curve} dimmed={dimmed}>
      <PlotHandle label={`${name} attack corner`} at={corners.attack} across={timed(attack)} />
      <PlotHandle label={`${name} decay corner`} at={corners.decay} across={timed(decay)} upward={sustain} />
      <PlotHandle label={`${name} release corner`} at={corners.release} across={timed(release)} />
    </Plot>
  );
}
