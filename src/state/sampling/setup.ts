// Whether the recorder is shown, and what it is set to. The recorder itself is fetched on demand.
import { create } from 'zustand';
import type { MidiNote } from '../../instrument/units';

export type Source = 'microphone' | 'output';

interface RecorderSetup {
  isOpen: boolean;
  source: Source;
  /** The key or pad that gets the sound; `null` for the whole keyboard. */
  key: MidiNote | null;
}

export const useRecorderSetup = create<RecorderSetup>(() => ({
  isOpen: false,
  source: 'microphone',
  key: null,
}));

export function openRecorder(source: Source, key: MidiNote | null): void {
  useRecorderSetup.setState({ isOpen: true, source, key });
}
