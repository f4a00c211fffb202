import type { JSX } from 'react';
import type { Envelope } from '../../instrument/voice';
import { outlineOf } from './envelope-outline';
import { Plot } from './Plot';

export function EnvelopePlot({ envelope, dimmed }: { envelope: Envelope; dimmed?: boolean }): JSX.Element {
  return <Plot {...outlineOf(envelope)} dimmed={dimmed} />;
}
