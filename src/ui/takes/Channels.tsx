import { useMemo, type JSX } from 'react';
import type { Song } from '../../instrument/song';
import { useSong } from '../../state/song';
import { channelsOf, toggleChannel, useMixer } from '../../state/takes/mixer';
import { Button } from '../controls';

/** As hardware does it: A1 to A16 are on the first port, and B1 is on the second. */
function nameOf(channel: number, hasPorts: boolean): string {
  const port = channel >> 4;
  const prefix = port < 26 ? String.fromCharCode(65 + port) : `${port + 1}:`;
  return `${hasPorts ? prefix : ''}${(channel & 15) + 1}`;
}

export function Channels({ song }: { song: Song }): JSX.Element | null {
  const channels = useMemo(() => channelsOf(song), [song]);
  const { muted, soloed } = useMixer();
  const silenced = useSong((state) => state.silenced);
  if (channels.length < 2) return null;
  const hasPorts = channels.some((channel) => channel > 15);
  return (
    <div className="song-channels" role="group" aria-label="Channels">
      {channels.map((channel) => {
        const name = nameOf(channel, hasPorts);
        return (
          <div key={channel} className={silenced.includes(channel) ? 'silenced' : undefined}>
            <span>Ch {name}</span>
            <Button
              label={`Mute channel ${name}`}
              aria-pressed={muted.includes(channel)}
              onClick={() => toggleChannel('muted', channel)}
            >
              M
            </Button>
            <Button
              label={`Solo channel ${name}`}
              aria-pressed={soloed.includes(channel)}
              onClick={() => toggleChannel('soloed', channel)}
            >
              S
            </Button>
          </div>
        );
      })}
    </div>
  );
}
