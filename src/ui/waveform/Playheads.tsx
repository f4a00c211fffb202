import { useEffect, useRef, type JSX } from 'react';
import type { Sample } from '../../instrument/sample';
import { drawAtPace } from '../../state/pace';
import { usePatch } from '../../state/patch';
import { onTelemetry, type VoiceStatus } from '../../state/sampler';
import { themeColor, useCanvas } from '../controls';
import { placeOf, type View } from './view';

interface PlayheadsProps {
  sample: Sample;
  view: View;
  /** Voices on other samples get a short mark too, as far along as they are in their own. */
  marksOthers?: boolean;
}

const MARK_HEIGHT = 14;

/** A line for each voice that plays the sample. It has a canvas of its own, and renders nothing to move. */
export function Playheads({ sample, view, marksOthers }: PlayheadsProps): JSX.Element {
  const voices = useRef<VoiceStatus[]>([]);
  const { ref, redraw } = useCanvas((surface) => {
    const { context, width, height } = surface;
    const { zones, samples } = usePatch.getState().patch.instrument;
    context.fillStyle = themeColor(surface, '--heard');
    for (const { zoneIndex, position, envelope } of voices.current) {
      const played = zones[zoneIndex] && samples[zones[zoneIndex].sampleId];
      context.globalAlpha = 0.3 + 0.7 * Math.sqrt(envelope);
      if (played === sample) context.fillRect(placeOf(view, position) * width - 1, 0, 2, height);
      else if (played && marksOthers) {
        context.fillRect((position / played.frames) * width - 1, height - MARK_HEIGHT, 2, MARK_HEIGHT);
      }
    }
  }, drawAtPace);

  useEffect(
    () =>
      onTelemetry((telemetry) => {
        if (telemetry.voices.length + voices.current.length > 0) redraw();
        voices.current = telemetry.voices;
      }),
    [redraw],
  );

  return <canvas ref={ref} className="wave-layer playheads" aria-hidden="true" />;
}
