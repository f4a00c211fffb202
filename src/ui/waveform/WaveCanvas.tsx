import type { JSX } from 'react';
import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { useListening } from '../../state/listening';
import { stretchToDraw } from '../../state/outlines';
import { useCanvas } from '../controls';
import { paintRegions, paintWave } from './paint-wave';
import { useOutline } from './use-outline';
import type { View } from './view';
import './waveform.css';

export interface WaveProps {
  sample: Sample;
  zone: Zone;
  view: View;
}

/** A stretch of a sample, with a zone's trim and loop. It covers the nearest positioned box. */
export function WaveCanvas({
  sample,
  zone,
  view,
}: Omit<WaveProps, 'zone'> & { zone: Zone | null }): JSX.Element {
  const whole = useOutline(sample, stretchToDraw(sample, 0, sample.frames));
  const detail = useOutline(sample, stretchToDraw(sample, view.from, view.to));
  // The loop takes the colour of the slot that is heard.
  useListening((state) => state.blind || state.listenTo);
  const { ref } = useCanvas((surface) => {
    if (whole) paintWave(surface, view, whole, detail ?? whole);
    if (zone) paintRegions(surface, view, zone, sample);
  });
  return <canvas ref={ref} className="wave-layer" aria-hidden="true" data-drawn={whole !== null} />;
}
