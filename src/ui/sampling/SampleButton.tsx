import type { JSX } from 'react';
import { openRecorder, useRecorderSetup } from '../../state/sampling/setup';
import { Button } from '../controls';

export function SampleButton(): JSX.Element {
  const isOpen = useRecorderSetup((setup) => setup.isOpen);
  return (
    <Button
      icon="microphone"
      title="From the microphone, or from what Multum is playing"
      aria-expanded={isOpen}
      onClick={() => isOpen || openRecorder('microphone', null)}
    >
      Record a sample
    </Button>
  );
}
