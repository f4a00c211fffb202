import { useEffect, useEffectEvent } from 'react';
import { isStruck, type Zone } from '../../instrument/zone';
import { usePatch } from '../../state/patch';
import { onTelemetry } from '../../state/sampler';

/** Calls back with the zone of each note that starts. The noises of releases and pedals do not count. */
export function usePlayedZone(onPlayed: (zone: Zone) => void): void {
  const report = useEffectEvent(onPlayed);
  useEffect(() => {
    let counts = new Map<string, number>();
    return onTelemetry(({ voices }) => {
      const { zones } = usePatch.getState().patch.instrument;
      const before = counts;
      counts = new Map();
      let started: Zone | undefined;
      for (const { zoneIndex, channel, key } of voices) {
        const note = `${zoneIndex}/${channel}/${key}`;
        const count = (counts.get(note) ?? 0) + 1;
        counts.set(note, count);
        const zone: Zone | undefined = zones[zoneIndex];
        if (count > (before.get(note) ?? 0) && zone && isStruck(zone)) started ??= zone;
      }
      if (started) report(started);
    });
  }, []);
}
