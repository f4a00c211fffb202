import { memo, useEffect, useId, useMemo, useRef, type JSX } from 'react';
import type { Instrument } from '../../instrument/instrument';
import type { Zone } from '../../instrument/zone';
import { shiftZones } from '../../instrument/zone-edits';
import { drawAtPace } from '../../state/pace';
import { onTelemetry, type VoiceStatus } from '../../state/sampler';
import { Button, useCanvas } from '../controls';
import { paintAreas, paintGrid, paintKeys, paintZones } from './paint-map';
import { useMapDrag } from './use-map-drag';
import { useMapDrop } from './use-map-drop';
import { MOST_ZOOM, useMapZoom } from './use-map-zoom';
import { countZones, describeRanges } from './words';
import { onMapKey } from './zone-shortcuts';

interface Props {
  zones: Zone[];
  samples: Instrument['samples'];
  selected: Zone[];
}

/** The zones that a drag leaves alone, on a canvas that it does not redraw. */
const Backdrop = memo(function Backdrop({ zones, samples, selected }: Props): JSX.Element {
  const { ref } = useCanvas((surface) => {
    const chosen = new Set(selected);
    paintGrid(surface);
    paintZones(
      surface,
      zones.filter((zone) => !chosen.has(zone)),
      samples,
      false,
    );
  });
  return <canvas ref={ref} aria-hidden="true" />;
});

/** Lights the key of each voice, in the zone that plays it. */
function Sounding({ zones }: { zones: Zone[] }): JSX.Element {
  const voices = useRef<VoiceStatus[]>([]);
  const { ref, redraw } = useCanvas((surface) => {
    for (const { zoneIndex, key, envelope } of voices.current) {
      const velocities = zones[zoneIndex]?.velocities;
      if (velocities) paintAreas(surface, [{ keys: [key, key], velocities }], 0.6 * Math.sqrt(envelope));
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
  return <canvas ref={ref} aria-hidden="true" />;
}

export function ZoneMap({ zones, samples, selected }: Props): JSX.Element {
  const { shift, frame, handlers } = useMapDrag(zones, selected);
  const drop = useMapDrop();
  const shown = useMemo(() => (shift ? shiftZones(selected, shift) : selected), [selected, shift]);
  const current: Zone | undefined = shown[0];
  const { zoom, setZoom, scroller } = useMapZoom(zones, selected[0]);
  const helpId = useId();
  const selection = useCanvas((surface) => {
    paintZones(surface, shown, samples, true);
    if (frame) paintAreas(surface, [frame], 0.15);
  });
  const keyboard = useCanvas((surface) => paintKeys(surface, current));

  return (
    <div className="display zone-map">
      <div ref={scroller} className="zone-scroller">
        <div className="zone-sheet" style={{ width: `calc(${zoom} * max(100%, 44rem))` }}>
          <div
            className="zone-field"
            role="application"
            tabIndex={0}
            aria-label="Zone map"
            aria-describedby={helpId}
            onKeyDown={onMapKey}
            {...handlers}
            {...drop.handlers}
          >
            <Backdrop zones={zones} samples={samples} selected={selected} />
            <canvas ref={selection.ref} aria-hidden="true" />
            <Sounding zones={zones} />
            {drop.isOver && <p className="zone-drop">Drop to add to this instrument</p>}
          </div>
          <canvas ref={keyboard.ref} className="zone-keys" aria-hidden="true" />
        </div>
      </div>
      <div className="row zone-footer">
        <span className="truncated" aria-live="polite">
          {shown.length > 1
            ? `${countZones(shown.length)} selected`
            : current
              ? describeRanges(current)
              : 'No zones'}
        </span>
        <span id={helpId} className="hint truncated">
          Arrows move zones; with Shift or Alt, one edge. Shift-drag selects several.
        </span>
        <Button
          variant="quiet"
          icon="minus"
          label="Zoom out"
          disabled={zoom === 1}
          onClick={() => setZoom(zoom / 2)}
        />
        <Button
          variant="quiet"
          icon="plus"
          label="Zoom in"
          disabled={zoom === MOST_ZOOM}
          onClick={() => setZoom(zoom * 2)}
        />
      </div>
    </div>
  );
}
